
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use std.textio.all;

entity @NAME@_tb is
end entity;

architecture bench of @NAME@_tb is
  constant COUNT : natural := @COUNT@;
  constant LATENCY : natural := @LATENCY@;
  constant INTERVAL : natural := @INTERVAL@;
  -- The widths of s_axis_tdata, m_axis_tdata, one result and s_axis_tuser.
  constant IN_BITS : natural := @IN@;
  constant OUT_BITS : natural := @OUT@;
  constant PART : natural := @PART@;
  constant USER : natural := @USER@;

  -- s_axis_tdata, and then three answers: the two that keep the promise, and the model's. An answer
  -- is a digit for the two flags, and then m_axis_tdata.
  constant ANSWER_BITS : natural := OUT_BITS + 4;
  subtype answer is std_logic_vector(ANSWER_BITS - 1 downto 0);
  subtype one_case is std_logic_vector(IN_BITS + 3 * ANSWER_BITS - 1 downto 0);
  type case_list is array (0 to COUNT - 1) of one_case;
  constant CASES : case_list := (
@CASES@
  );

  -- s_axis_tlast above s_axis_tuser, as noise that depends on the number of the case.
  function sideband(number : natural) return std_logic_vector is
    variable state : natural := number mod 65537;
    variable bits : std_logic_vector(USER downto 0) := (others => '0');
  begin
    for place in 0 to USER loop
      state := (state * 9175 + 74) mod 65537;
      if state / 256 mod 2 = 1 then bits(place) := '1'; end if;
    end loop;
    return bits;
  end function;

  function is_allowed(found, below, above : answer) return boolean is
    function matches(high, low : natural) return boolean is
    begin
      return found(high downto low) = below(high downto low)
        or found(high downto low) = above(high downto low);
    end function;
  begin
    -- The flags, the first result and any second one may each be at either limit.
    return matches(ANSWER_BITS - 1, OUT_BITS) and matches(PART - 1, 0)
      and (PART = OUT_BITS or matches(OUT_BITS - 1, PART));
  end function;

  function level(condition : boolean) return std_logic is
  begin
    if condition then return '1'; else return '0'; end if;
  end function;

  function in_hex(bits : std_logic_vector) return string is
    constant DIGITS : string(1 to 16) := "0123456789abcdef";
    constant word : unsigned(bits'length - 1 downto 0) := unsigned(bits);
    variable shown : string(bits'length / 4 downto 1) := (others => 'x');
  begin
    for place in shown'range loop
      if not is_x(std_logic_vector(word(4 * place - 1 downto 4 * place - 4))) then
        shown(place) := DIGITS(to_integer(word(4 * place - 1 downto 4 * place - 4)) + 1);
      end if;
    end loop;
    return shown;
  end function;

  signal finished : boolean := false;
  signal aclk, aresetn, offering : std_logic := '0';
  signal accepting : std_logic := '1';
  signal s_axis_tready, m_axis_tvalid : std_logic;
  signal s_axis_tdata : std_logic_vector(IN_BITS - 1 downto 0) := (others => '0');
  signal offered_side : std_logic_vector(USER downto 0) := (others => '0');
  signal m_axis_tdata : std_logic_vector(OUT_BITS - 1 downto 0);
  signal m_axis_tuser : std_logic_vector(USER + 1 downto 0);
@TLAST@  signal m_axis_tlast : std_logic;
begin
  aclk <= not aclk after 5 ns when not finished else '0';

  under_test : entity work.@NAME@ port map (
    aclk => aclk, aresetn => aresetn,
    s_axis_tvalid => offering, s_axis_tready => s_axis_tready, s_axis_tdata => s_axis_tdata,
@TUSER@    s_axis_tuser => offered_side(USER - 1 downto 0),
@TLAST@    s_axis_tlast => offered_side(USER), m_axis_tlast => m_axis_tlast,
    m_axis_tvalid => m_axis_tvalid, m_axis_tready => accepting,
    m_axis_tdata => m_axis_tdata, m_axis_tuser => m_axis_tuser
  );

  process
    variable noise : unsigned(31 downto 0) := to_unsigned(1617, 32);
    variable clock, sent, received, idle, started, spell : natural := 0;
    variable refused, reset_in_a_stall, reset_in_flight : boolean := false;
    variable valid, taken, given, timed, offer, interrupt : boolean;
    variable awaited : one_case;
    variable awaited_side : std_logic_vector(USER downto 0);
    variable result, below, above, model : answer;
    variable verdict : line;

    procedure check(holds : boolean; cause : string) is
    begin
      assert holds
        report "FAIL: " & cause & ", at clock " & integer'image(clock) & " and case "
          & integer'image(received) & ". s_axis_tdata "
          & in_hex(awaited(one_case'high downto 3 * ANSWER_BITS)) & " gave " & in_hex(result)
          & "; the limits are " & in_hex(below) & " and " & in_hex(above)
          & ", and the model gives " & in_hex(model)
        severity failure;
    end procedure;
  begin
    wait until rising_edge(aclk);
    awaited := CASES(received mod COUNT);
    awaited_side := sideband(received);
    below := awaited(3 * ANSWER_BITS - 1 downto 2 * ANSWER_BITS);
    above := awaited(2 * ANSWER_BITS - 1 downto ANSWER_BITS);
    model := awaited(ANSWER_BITS - 1 downto 0);
    result := "00" & m_axis_tuser(1 downto 0) & m_axis_tdata;
    offer := offering = '1';
    valid := m_axis_tvalid = '1';
    taken := offer and s_axis_tready = '1';
    given := valid and accepting = '1';
    -- The first cases go at full speed, to check the latency and the throughput.
    timed := received = 0 or (received < 4 and COUNT >= 8);

    if aresetn = '0' then
      check(s_axis_tready = '0' and m_axis_tvalid = '0', "a handshake signal is high in reset");
      aresetn <= '1';
      refused := false;
@OSCILLATOR@      -- The phase is 0 again, so the cases start again.
@OSCILLATOR@      received := 0;
      -- What was on its way is lost, and is sent again.
      sent := received;
    else
      if taken and sent = 0 then started := clock; end if;
      if taken then sent := sent + 1; end if;
      check(not is_x(s_axis_tready xor m_axis_tvalid), "a handshake signal is unknown");
      check(valid or not refused, "a result was withdrawn");
      if valid then
        check(received < sent or (LATENCY = 0 and offer), "a result that was not asked for");
        check(is_allowed(result, below, above), "a result is outside its limits");
        check(result = model, "a result differs from the model's");
@TUSER@        check(m_axis_tuser(USER + 1 downto 2) = awaited_side(USER - 1 downto 0),
@TUSER@          "a result has the wrong tuser");
@TLAST@        check(m_axis_tlast = awaited_side(USER), "a result has the wrong tlast");
      end if;
      check(not (given and timed) or clock - started = LATENCY + received * INTERVAL,
        "the latency or the throughput is wrong");
      check(received = COUNT or idle <= 3 * LATENCY + 1000, "the core has stopped");
      if received = COUNT and idle > LATENCY + 10 then
        write(verdict, "PASS: " & integer'image(COUNT) & " cases in " & integer'image(clock));
        write(verdict, string'(" clocks"));
        writeline(output, verdict);
        finished <= true;
        wait;
      end if;

      -- Spells of mostly gaps, of mostly back-pressure, and of a sink that waits to see a result.
      spell := clock / 64 mod 4;
      if taken or not offer then
        offer := sent < COUNT
          and (timed or noise(1 downto 0) = 3 or (spell /= 1 and noise(1 downto 0) /= 0));
      end if;
      if timed or not reset_in_a_stall then
        accepting <= level(timed);
      elsif spell = 3 then
        accepting <= level(valid and not given);
      else
        accepting <= level(noise(4 downto 3) = 3 or (spell /= 2 and noise(4 downto 3) /= 0));
      end if;

      -- Two resets of one clock each: while a result is refused, and half way with work in flight.
      if not reset_in_a_stall then
        interrupt := refused;
        reset_in_a_stall := interrupt;
      else
        interrupt := not reset_in_flight and not timed and received >= COUNT / 2
          and (sent > received or (LATENCY = 0 and offering = '1')) and noise(7 downto 6) = 0;
        reset_in_flight := reset_in_flight or interrupt;
      end if;
      aresetn <= level(not interrupt);
      offer := offer and not interrupt;

      refused := valid and not given;
      idle := idle + 1;
      if given then
        received := received + 1;
        idle := 0;
      end if;
    end if;

    offering <= level(offer);
    if offer then
      s_axis_tdata <= CASES(sent)(one_case'high downto 3 * ANSWER_BITS);
      offered_side <= sideband(sent);
    else
      for place in s_axis_tdata'range loop s_axis_tdata(place) <= noise(place mod 32); end loop;
      offered_side <= not sideband(sent);
    end if;
    clock := clock + 1;
    noise := noise xor shift_left(noise, 13);
    noise := noise xor shift_right(noise, 17);
    noise := noise xor shift_left(noise, 5);
  end process;
end architecture;

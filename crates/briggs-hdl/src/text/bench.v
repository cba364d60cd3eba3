
`timescale 1ns / 1ps

`ifdef VERILATOR
`ifndef VERILATOR_TIMING
`define BRIGGS_OUTSIDE_CLOCK
`endif
`endif

/* verilator lint_off DECLFILENAME */
`ifdef BRIGGS_OUTSIDE_CLOCK
module @NAME@_tb (input wire aclk);
`undef BRIGGS_OUTSIDE_CLOCK
`else
module @NAME@_tb;
  reg aclk = 1'b0;
  initial forever #5 aclk = !aclk;
`endif
  /* verilator lint_on DECLFILENAME */
  localparam COUNT = @COUNT@, LATENCY = @LATENCY@, INTERVAL = @INTERVAL@;
  // The widths of s_axis_tdata, m_axis_tdata, its first result and s_axis_tuser.
  localparam IN = @IN@, OUT = @OUT@, PART = @PART@, USER = @USER@;
  // This many cases go at full speed, to check the latency and the throughput.
  localparam TIMED = COUNT < 8 ? 1 : 4;

  // s_axis_tdata, and then three answers: the two that keep the promise, and the model's. An answer
  // is a digit for the two flags, and then m_axis_tdata.
  localparam ANSWER = OUT + 4, CASE = IN + 3 * ANSWER;
  reg [CASE-1:0] cases [0:COUNT-1];

  // s_axis_tlast above s_axis_tuser, as noise that depends on the number of the case.
  function [USER:0] sideband(input integer number);
    integer place, state;
    begin
      state = number % 65537;
      for (place = 0; place <= USER; place = place + 1) begin
        state = (state * 9175 + 74) % 65537;
        sideband[place] = state[8];
      end
    end
  endfunction

  reg aresetn = 1'b0, offering = 1'b0, accepting = 1'b1, refused = 1'b0;
  reg reset_in_a_stall = 1'b0, reset_in_flight = 1'b0;
  reg [31:0] noise = 32'd1617;
  integer clock = 0, sent = 0, received = 0, idle = 0, started = 0;

  wire [CASE-1:0] offered = cases[sent < COUNT ? sent : 0];
  wire [CASE-1:0] awaited = cases[received < COUNT ? received : 0];
  wire [USER:0] offered_side = offering ? sideband(sent) : ~sideband(sent);
  wire [USER:0] awaited_side = sideband(received);
  wire [ANSWER-1:0] below = awaited[2*ANSWER+:ANSWER], above = awaited[ANSWER+:ANSWER];
  wire [ANSWER-1:0] model = awaited[0+:ANSWER];
  wire s_axis_tready, m_axis_tvalid;
  wire [OUT-1:0] m_axis_tdata;
  wire [USER+1:0] m_axis_tuser;
@TLAST@  wire m_axis_tlast;
  wire [ANSWER-1:0] result = {2'b00, m_axis_tuser[1:0], m_axis_tdata};
  wire unused = &{1'b0, offered[3*ANSWER-1:0], offered_side, awaited_side};

  @NAME@ under_test (
    .aclk(aclk), .aresetn(aresetn),
    .s_axis_tvalid(offering), .s_axis_tready(s_axis_tready),
    .s_axis_tdata(offering ? offered[3*ANSWER+:IN] : {(IN/8){noise[31:24]}}),
@TUSER@    .s_axis_tuser(offered_side[USER-1:0]),
@TLAST@    .s_axis_tlast(offered_side[USER]), .m_axis_tlast(m_axis_tlast),
    .m_axis_tvalid(m_axis_tvalid), .m_axis_tready(accepting),
    .m_axis_tdata(m_axis_tdata), .m_axis_tuser(m_axis_tuser)
  );

  // The flags, the first result and any second one may each be at either limit.
  function is_allowed(input [ANSWER-1:0] found);
    is_allowed = (found[OUT+:4] === below[OUT+:4] || found[OUT+:4] === above[OUT+:4])
      && (found[0+:PART] === below[0+:PART] || found[0+:PART] === above[0+:PART])
      && (found[0+:OUT] >> PART === below[0+:OUT] >> PART
        || found[0+:OUT] >> PART === above[0+:OUT] >> PART);
  endfunction

  task fail(input [8*48-1:0] cause);
    begin
      $display("FAIL: %0s, at clock %0d and case %0d", cause, clock, received);
      $display("  s_axis_tdata %h gave %h; the limits are %h and %h, and the model gives %h",
        awaited[3*ANSWER+:IN], result, below, above, model);
      $fatal(1);
    end
  endtask

  wire taken = offering && s_axis_tready, given = m_axis_tvalid && accepting;
  wire [31:0] all_sent = sent + {31'd0, taken};
  wire [31:0] stirred = noise ^ (noise << 13), shaken = stirred ^ (stirred >> 17);
  wire timed = received < TIMED;
  wire in_flight = sent > received || offering && LATENCY == 0;

  always @(posedge aclk) begin
    clock <= clock + 1;
    noise <= shaken ^ (shaken << 5);
    if (!aresetn) begin
      if ({s_axis_tready, m_axis_tvalid} !== 2'b00) fail("a handshake signal is high in reset");
      aresetn <= 1'b1;
      refused <= 1'b0;
@STATELESS@      // What was on its way is lost, and is sent again.
@STATELESS@      sent <= received;
@OSCILLATOR@      // The phase is 0 again, so the cases start again.
@OSCILLATOR@      {sent, received} <= 64'd0;
    end else begin
      if (^{s_axis_tready, m_axis_tvalid} === 1'bx) fail("a handshake signal is unknown");
      else if (!m_axis_tvalid && refused) fail("a result was withdrawn");
      else if (m_axis_tvalid && received >= all_sent && !(LATENCY == 0 && offering))
        fail("a result that was not asked for");
      else if (m_axis_tvalid && !is_allowed(result)) fail("a result is outside its limits");
      else if (m_axis_tvalid && result !== model) fail("a result differs from the model's");
@TUSER@      else if (m_axis_tvalid && m_axis_tuser[USER+1:2] !== awaited_side[USER-1:0])
@TUSER@        fail("a result has the wrong tuser");
@TLAST@      else if (m_axis_tvalid && m_axis_tlast !== awaited_side[USER])
@TLAST@        fail("a result has the wrong tlast");
      else if (given && timed && (sent == 0 ? 0 : clock - started) != LATENCY + received * INTERVAL)
        fail("the latency or the throughput is wrong");
      else if (received < COUNT && idle > 3 * LATENCY + 1000) fail("the core has stopped");
      else if (received == COUNT && idle > LATENCY + 10) begin
        $display("PASS: %0d cases in %0d clocks", COUNT, clock);
        $finish;
      end

      if (taken && sent == 0) started <= clock;
      sent <= all_sent;
      if (given) received <= received + 1;
      idle <= given ? 0 : idle + 1;
      refused <= m_axis_tvalid && !accepting;

      // Spells of mostly gaps, of mostly back-pressure, and of a sink that waits to see a result.
      if (taken || !offering)
        offering <= all_sent < COUNT && (timed || (clock[7:6] == 2'd1 ? &noise[1:0] : |noise[1:0]));
      if (timed || !reset_in_a_stall) accepting <= timed;
      else case (clock[7:6])
        2'd2: accepting <= &noise[4:3];
        2'd3: accepting <= m_axis_tvalid && !given;
        default: accepting <= |noise[4:3];
      endcase

      // Two resets of one clock each: while a result is refused, and half way with work in flight.
      if (!reset_in_a_stall) begin
        if (refused) {reset_in_a_stall, aresetn, offering} <= 3'b100;
      end else if (!reset_in_flight && !timed && received >= COUNT / 2 && in_flight) begin
        if (noise[7:6] == 2'd0) {reset_in_flight, aresetn, offering} <= 3'b100;
      end
    end
  end

  initial begin
@CASES@
  end
endmodule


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
  localparam IN = @IN@, PART = @PART@, PARTS = @PARTS@, OUT = PART * PARTS + 2;
  // Flipping these bits of a result makes it compare as an unsigned number.
  localparam [PART-1:0] SIGN = @SIGN@;
  // This many cases go at full speed, to check the latency and the throughput.
  localparam TIMED = COUNT < 8 ? 1 : 4;

  // s_axis_tdata, and then three values of {m_axis_tuser, m_axis_tdata}: the least that keeps the
  // promise, the greatest, and the model's.
  reg [IN+3*OUT-1:0] cases [0:COUNT-1];

  reg aresetn = 1'b0, offering = 1'b0, accepting = 1'b1, refused = 1'b0, interrupted = 1'b0;
  reg [31:0] noise = 32'd1617;
  integer clock = 0, sent = 0, received = 0, idle = 0, started = 0;

  wire [IN+3*OUT-1:0] offered = cases[sent < COUNT ? sent : 0];
  wire [IN+3*OUT-1:0] awaited = cases[received < COUNT ? received : 0];
  wire [OUT-1:0] least = awaited[2*OUT+:OUT], greatest = awaited[OUT+:OUT], model = awaited[0+:OUT];
  wire [OUT-1:0] result;
  wire s_axis_tready, m_axis_tvalid;
  wire unused = &{1'b0, offered[3*OUT-1:0]};

  @NAME@ under_test (
    .aclk(aclk), .aresetn(aresetn),
    .s_axis_tvalid(offering), .s_axis_tready(s_axis_tready),
    .s_axis_tdata(offering ? offered[3*OUT+:IN] : {(IN/8){noise[31:24]}}),
    .m_axis_tvalid(m_axis_tvalid), .m_axis_tready(accepting),
    .m_axis_tdata(result[OUT-3:0]), .m_axis_tuser(result[OUT-1:OUT-2])
  );

  function within_limits(input [OUT-1:0] found);
    integer part;
    begin
      within_limits = least[OUT-1-:2] <= found[OUT-1-:2] && found[OUT-1-:2] <= greatest[OUT-1-:2];
      for (part = 0; part < PARTS; part = part + 1)
        within_limits = within_limits
          && (least[part*PART+:PART] ^ SIGN) <= (found[part*PART+:PART] ^ SIGN)
          && (found[part*PART+:PART] ^ SIGN) <= (greatest[part*PART+:PART] ^ SIGN);
    end
  endfunction

  task fail(input [8*48-1:0] cause);
    begin
      $display("FAIL: %0s, at clock %0d and case %0d", cause, clock, received);
      $display("  s_axis_tdata %h gave %h; the limits are %h and %h, and the model gives %h",
        awaited[3*OUT+:IN], result, least, greatest, model);
      $fatal(1);
    end
  endtask

  wire taken = offering && s_axis_tready, given = m_axis_tvalid && accepting;
  wire [31:0] all_sent = sent + {31'd0, taken};
  wire [31:0] stirred = noise ^ (noise << 13), shaken = stirred ^ (stirred >> 17);
  wire timed = received < TIMED;

  always @(posedge aclk) begin
    clock <= clock + 1;
    noise <= shaken ^ (shaken << 5);
    if (!aresetn) begin
      // What was on its way is lost, and is sent again.
      aresetn <= 1'b1;
      sent <= received;
      refused <= 1'b0;
    end else begin
      if (^{s_axis_tready, m_axis_tvalid} === 1'bx) fail("a handshake signal is unknown");
      else if (!m_axis_tvalid && refused) fail("a result was withdrawn");
      else if (m_axis_tvalid && received >= all_sent && !(LATENCY == 0 && offering))
        fail("a result that was not asked for");
      else if (m_axis_tvalid && within_limits(result) !== 1'b1) fail("a result is outside its limits");
      else if (m_axis_tvalid && result !== model) fail("a result differs from the model's");
      else if (given && timed && (sent == 0 ? 0 : clock - started) != LATENCY + received * INTERVAL)
        fail("the latency or the throughput is wrong");
      else if (received < COUNT && idle > 2 * LATENCY + 1000) fail("the core has stopped");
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
      if (timed) accepting <= 1'b1;
      else case (clock[7:6])
        2'd2: accepting <= &noise[4:3];
        2'd3: accepting <= m_axis_tvalid && !given;
        default: accepting <= |noise[4:3];
      endcase

      // One clock of reset, half way through and with work under way.
      if (!interrupted && !timed && received >= COUNT / 2 && (sent > received || offering && LATENCY == 0)
          && noise[7:6] == 2'd0) begin
        {interrupted, aresetn, offering} <= 3'b100;
      end
    end
  end

  initial begin
@CASES@  end
endmodule

// An FM transmitter and a receiver, from three generated cores. The test stands for the air between.

`timescale 1ns / 1ps

module radio (
  input wire aclk,
  input wire aresetn,

  // To the transmitter: the frequency of each sample, in turns (U0F16).
  input wire [15:0] frequency_tdata,
  input wire frequency_tvalid, frequency_tlast,
  output wire frequency_tready,
  // From the transmitter: sin and then cos (I2F14).
  output wire [31:0] sent_tdata,
  output wire sent_tvalid, sent_tlast,
  input wire sent_tready,

  // The carrier that the receiver is tuned to, in turns a sample (U0F16).
  input wire [15:0] carrier,
  // To the receiver: re and then im (I2F14).
  input wire [31:0] antenna_tdata,
  input wire antenna_tvalid, antenna_tlast,
  output wire antenna_tready,
  // From the receiver: how far the frequency is from the carrier, in turns a sample (I0F16).
  output wire [15:0] message_tdata,
  output wire message_tvalid, message_tlast,
  input wire message_tready
);
  // No core saturates in these formats, so the flags are not needed.
  wire [1:0] unused_oscillator_flags, unused_mixer_flags, unused_detector_flags;

  oscillator transmitter (
    .aclk(aclk), .aresetn(aresetn),
    .s_axis_tvalid(frequency_tvalid), .s_axis_tready(frequency_tready),
    .s_axis_tdata(frequency_tdata), .s_axis_tlast(frequency_tlast),
    .m_axis_tvalid(sent_tvalid), .m_axis_tready(sent_tready),
    .m_axis_tdata(sent_tdata), .m_axis_tlast(sent_tlast), .m_axis_tuser(unused_oscillator_flags)
  );

  // The local oscillator is only a phase word, because the mixer turns by an angle and so needs no
  // sine. It runs backwards, which brings the carrier down to zero.
  reg [15:0] local_phase;
  always @(posedge aclk) begin
    if (!aresetn) local_phase <= 16'd0;
    else if (antenna_tvalid && antenna_tready) local_phase <= local_phase - carrier;
  end

  wire [15:0] re, im;
  wire baseband_tvalid, baseband_tready, baseband_tlast;
  mixer mixer (
    .aclk(aclk), .aresetn(aresetn),
    .s_axis_tvalid(antenna_tvalid), .s_axis_tready(antenna_tready),
    .s_axis_tdata({local_phase, antenna_tdata}), .s_axis_tlast(antenna_tlast),
    .m_axis_tvalid(baseband_tvalid), .m_axis_tready(baseband_tready),
    .m_axis_tdata({im, re}), .m_axis_tlast(baseband_tlast), .m_axis_tuser(unused_mixer_flags)
  );

  // A phase takes y first.
  wire [15:0] phase;
  detector detector (
    .aclk(aclk), .aresetn(aresetn),
    .s_axis_tvalid(baseband_tvalid), .s_axis_tready(baseband_tready),
    .s_axis_tdata({re, im}), .s_axis_tlast(baseband_tlast),
    .m_axis_tvalid(message_tvalid), .m_axis_tready(message_tready),
    .m_axis_tdata(phase), .m_axis_tlast(message_tlast), .m_axis_tuser(unused_detector_flags)
  );

  // Frequency is the change of phase. Both phases wrap, so their difference needs no unwrapping.
  reg [15:0] previous_phase;
  always @(posedge aclk) begin
    if (!aresetn) previous_phase <= 16'd0;
    else if (message_tvalid && message_tready) previous_phase <= phase;
  end
  assign message_tdata = phase - previous_phase;
endmodule

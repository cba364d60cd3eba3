// How `gates.rs` has Yosys build adders. It maps cells of these types to the modules below.

// The carries of an adder, by Sklansky's tree: one level for each doubling of the width.
(* techmap_celltype = "$lcu" *)
module fast_carries (P, G, CI, CO);
  parameter WIDTH = 2;
  input [WIDTH-1:0] P, G;
  input CI;
  output [WIDTH-1:0] CO;
  wire [1023:0] _TECHMAP_DO_ = "proc; opt -fast";

  integer span, at;
  reg [WIDTH-1:0] passes, makes;
  always @* begin
    passes = P;
    makes = G | (P[0] & CI);
    for (span = 1; span < WIDTH; span = 2 * span)
      for (at = 0; at < WIDTH; at = at + 1)
        if (at & span) begin
          makes[at] = makes[at] | passes[at] & makes[at / span * span - 1];
          passes[at] = passes[at] & passes[at / span * span - 1];
        end
  end
  assign CO = makes;
endmodule

// A sum of three is written as two adders, for an FPGA's carry chains. The first has its carry in a
// lowest bit, beside a 1. Taking that bit out lets Yosys merge them into full adders and one tree.
(* techmap_celltype = "$add" *)
module partial_sum (A, B, Y);
  parameter A_SIGNED = 0, B_SIGNED = 0, A_WIDTH = 2, B_WIDTH = 2, Y_WIDTH = 2;
  parameter [A_WIDTH-1:0] _TECHMAP_CONSTMSK_A_ = 0, _TECHMAP_CONSTVAL_A_ = 0;
  input [A_WIDTH-1:0] A;
  input [B_WIDTH-1:0] B;
  output [Y_WIDTH-1:0] Y;
  wire _TECHMAP_FAIL_ = !(_TECHMAP_CONSTMSK_A_[0] && _TECHMAP_CONSTVAL_A_[0]);

  assign Y[0] = !B[0];
  assign Y[Y_WIDTH-1:1] = A[A_WIDTH-1:1] + B[B_WIDTH-1:1] + B[0];
endmodule

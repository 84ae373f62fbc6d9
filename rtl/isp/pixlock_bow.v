// The fraction of log2(1 + f), or with a SIGN of -1 that of 2^f, as f + SIGN * 11/32 f (1 - f).
/* verilator lint_off TIMESCALEMOD */
module pixlock_bow #(
    parameter BITS = 8,
    parameter SIGN = 1
) (
    input  wire [BITS-1:0] fraction_i,
    output wire [BITS-1:0] fraction_o
);
  localparam ONE = 1 << BITS;

  (* rom_style = "logic" *) reg [BITS-1:0] curve[0:ONE-1];
  integer f;
  /* verilator lint_off WIDTH */
  initial for (f = 0; f < ONE; f = f + 1) curve[f] = f + SIGN * ((11 * f * (ONE - f) + 16 * ONE) / (32 * ONE));
  /* verilator lint_on WIDTH */

  assign fraction_o = curve[fraction_i];
endmodule

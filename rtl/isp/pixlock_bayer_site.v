// The colour of the pixel on offer: 0 R, 1 Gr, 2 Gb, 3 B. Frames are even both ways, so it needs no
// start of frame.
/* verilator lint_off TIMESCALEMOD */
module pixlock_bayer_site (
    input  wire       clk_i,
    input  wire       rst_i,
    input  wire [1:0] bayer_i,
    input  wire       moves_i,
    input  wire       last_i,
    output wire [1:0] colour_o
);
  reg odd_line_q, odd_column_q;

  assign colour_o = {odd_line_q, odd_column_q} ^ bayer_i;

  always @(posedge clk_i) begin
    if (moves_i) {odd_line_q, odd_column_q} <= {odd_line_q ^ last_i, !odd_column_q};
    if (rst_i) {odd_line_q, odd_column_q} <= 2'b00;
  end
endmodule

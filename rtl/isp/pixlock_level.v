// The level of a sample: its log2, with BITS fraction bits. That of 0 is 0.
//
// Timing: a latency of three clocks with advance_i high.
/* verilator lint_off TIMESCALEMOD */
module pixlock_level #(
    parameter BITS = 8
) (
    input  wire            clk_i,
    input  wire            advance_i,
    input  wire [    19:0] sample_i,
    output reg  [BITS+4:0] level_o
);
  reg [2:0] nibble_q;  // the highest that is not 0
  reg [BITS+3:0] digits_q;  // that nibble, and what follows it
  reg [4:0] whole_q;
  reg [BITS-1:0] fraction_q;

  wire [BITS+19:0] padded = {sample_i, {BITS{1'b0}}};
  wire [2:0] nibble = |sample_i[19:16] ? 3'd4 : |sample_i[15:12] ? 3'd3 : |sample_i[11:8] ? 3'd2 :
                      |sample_i[7:4] ? 3'd1 : 3'd0;
  wire [1:0] top_bit = digits_q[BITS+3] ? 2'd3 : digits_q[BITS+2] ? 2'd2 : {1'b0, digits_q[BITS+1]};
  wire [BITS-1:0] bowed;

  pixlock_bow #(.BITS(BITS)) bow (.fraction_i(fraction_q), .fraction_o(bowed));

  always @(posedge clk_i) begin
    if (advance_i) begin
      level_o    <= {whole_q, bowed};
      whole_q    <= {nibble_q, top_bit};
      fraction_q <= digits_q[{30'd0, top_bit}+:BITS];
      nibble_q   <= nibble;
      digits_q   <= padded[4*nibble+:BITS+4];
    end
  end
endmodule

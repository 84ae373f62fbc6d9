// Multiplies each sample by a gain in 4096ths, from a grid for each of the four colours.
//
// Timing: a pixel on every clock, with a latency of 13 clocks.
// Reset: one clock drops the pixels in hand.
/* verilator lint_off TIMESCALEMOD */
module pixlock_shading #(
    parameter MAX_HEIGHT = 960
) (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire [11:0] width_i,
    input  wire [10:0] height_i,
    input  wire [ 1:0] bayer_i,
    input  wire        on_i,
    input  wire        ref_valid_i,  // writes the table, between frames
    output wire        ref_ready_o,
    input  wire [25:0] ref_data_i,  // as in pixlock_grid
    input  wire        in_valid_i,
    output wire        in_ready_o,
    input  wire [19:0] in_data_i,
    input  wire        in_first_i,
    input  wire        in_last_i,
    output wire        out_valid_o,
    input  wire        out_ready_i,
    output reg  [19:0] out_data_o,
    output wire        out_first_o,
    output wire        out_last_o
);
  wire advance = !out_valid_o || out_ready_i;
  assign in_ready_o = advance;
  assign ref_ready_o = 1'b1;

  reg [19:0] sample_q;
  reg [13:0] factor_q;
  reg [33:0] product_q;
  reg [22:0] rounded_q;

  wire [1:0] colour;
  wire [27:0] factors;
  wire [19:0] sample;
  wire second;
  wire unused = &product_q[10:0];

  pixlock_bayer_site site (
      .clk_i(clk_i), .rst_i(rst_i), .bayer_i(bayer_i), .moves_i(in_valid_i && advance),
      .last_i(in_last_i), .colour_o(colour)
  );
  pixlock_grid #(.MAX_HEIGHT(MAX_HEIGHT), .FOR_MOSAIC(1)) grid (
      .clk_i(clk_i), .rst_i(rst_i), .advance_i(advance), .width_i(width_i), .height_i(height_i),
      .write_i(ref_valid_i), .write_data_i(ref_data_i), .valid_i(in_valid_i), .last_i(in_last_i),
      .second_pair_i(colour[1]), .values_o(factors)
  );
  pixlock_hold #(.BITS(21), .DEPTH(9)) samples (
      .clk_i(clk_i), .advance_i(advance), .data_i({colour[0], in_data_i}), .data_o({second, sample})
  );
  pixlock_delay #(.BITS(2), .DEPTH(13)) marks (
      .clk_i(clk_i), .rst_i(rst_i), .advance_i(advance), .valid_i(in_valid_i), .valid_o(out_valid_o),
      .data_i({in_first_i, in_last_i}), .data_o({out_first_o, out_last_o})
  );

  always @(posedge clk_i) begin
    if (advance) begin
      out_data_o <= |rounded_q[22:20] ? 20'hFFFFF : rounded_q[19:0];
      rounded_q <= product_q[33:12] + {22'd0, product_q[11]};
      product_q <= sample_q * factor_q;
      sample_q <= sample;
      factor_q <= !on_i ? 14'd4096 : second ? factors[13:0] : factors[27:14];
    end
  end
endmodule

// Takes the black level off, and multiplies each colour by its gain in 1024ths. Ties round to even.
// All colours clip at the same white, so that a clipped highlight has no tint.
//
// Timing: a pixel on every clock, with a latency of four clocks.
// Reset: one clock drops the pixels in hand.
/* verilator lint_off TIMESCALEMOD */
module pixlock_gain (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire [ 1:0] bayer_i,
    input  wire        on_i,
    input  wire [19:0] black_i,
    input  wire [19:0] white_i,
    input  wire [13:0] red_i,
    input  wire [13:0] green_r_i,
    input  wire [13:0] green_b_i,
    input  wire [13:0] blue_i,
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

  reg [19:0] signal_q, white_q;
  reg [13:0] factor_q;
  reg [33:0] product_q;
  reg [24:0] rounded_q;

  wire [1:0] colour;
  wire [19:0] black = on_i ? black_i : 20'd0;
  wire [20:0] signal = in_data_i - black, span = white_i - black_i;

  pixlock_bayer_site site (
      .clk_i(clk_i), .rst_i(rst_i), .bayer_i(bayer_i), .moves_i(in_valid_i && advance),
      .last_i(in_last_i), .colour_o(colour)
  );
  pixlock_delay #(.BITS(2), .DEPTH(4)) marks (
      .clk_i(clk_i), .rst_i(rst_i), .advance_i(advance), .valid_i(in_valid_i), .valid_o(out_valid_o),
      .data_i({in_first_i, in_last_i}), .data_o({out_first_o, out_last_o})
  );

  always @(posedge clk_i) begin
    white_q <= span[20] ? 20'd0 : span[19:0];
    if (advance) begin
      out_data_o <= on_i && rounded_q > {5'd0, white_q} ? white_q : rounded_q[19:0];
      rounded_q <= product_q[33:10] + {24'd0, product_q[9] && (product_q[10] || |product_q[8:0])};
      product_q <= signal_q * factor_q;
      signal_q <= signal[20] ? 20'd0 : signal[19:0];
      factor_q <= !on_i ? 14'd1024 : colour == 0 ? red_i : colour == 1 ? green_r_i : colour == 2 ? green_b_i : blue_i;
    end
  end
endmodule

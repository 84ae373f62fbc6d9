// Puts a test pattern in place of the picture, if source_i is 2.
//
// Timing: a pixel on every clock, with a latency of one clock.
// Reset: one clock drops the pixels in hand.
/* verilator lint_off TIMESCALEMOD */
module pixlock_pattern (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire [11:0] width_i,
    input  wire [10:0] height_i,
    input  wire [ 1:0] bayer_i,
    input  wire [ 3:0] source_i,
    input  wire [ 3:0] select_i,
    input  wire [19:0] red_i,
    input  wire [19:0] green_i,
    input  wire [19:0] blue_i,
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

  localparam [3:0] BARS = 4'd2, RANDOM = 4'd5, FADE = 4'd8, RAMP = 4'd9;
  localparam [30:0] SEED = 31'h2545F491;

  reg [10:0] x_q;
  reg [30:0] history_q;  // of the sequence x^31 + x^28 + 1

  wire moves = in_valid_i && advance;
  wire [1:0] colour;
  wire [3:0] bar, shade;
  wire unused = bar[3];

  pixlock_bayer_site site (
      .clk_i(clk_i), .rst_i(rst_i), .bayer_i(bayer_i), .moves_i(moves),
      .last_i(in_last_i), .colour_o(colour)
  );
  pixlock_share #(.PARTS(8)) bars (
      .clk_i(clk_i), .rst_i(rst_i), .size_i(width_i), .steps_i(moves), .part_o(bar)
  );
  pixlock_share #(.PARTS(16)) shades (
      .clk_i(clk_i), .rst_i(rst_i), .size_i({1'b0, height_i}), .steps_i(moves && in_last_i),
      .part_o(shade)
  );
  pixlock_delay #(.BITS(2), .DEPTH(1)) marks (
      .clk_i(clk_i), .rst_i(rst_i), .advance_i(advance), .valid_i(in_valid_i), .valid_o(out_valid_o),
      .data_i({in_first_i, in_last_i}), .data_o({out_first_o, out_last_o})
  );

  always @(posedge clk_i) begin : step
    reg [30:0] history;
    reg [19:0] random, faded;
    reg dark;

    if (moves) begin
      history = in_first_i ? SEED : history_q;
      random = history[30:11] ^ history[27:8];
      faded = select_i == FADE ? {1'b0, {4{shade}}, shade[3:1]} : 20'd0;
      dark = colour == 2'd0 ? bar[1] : colour == 2'd3 ? bar[0] : bar[2];
      history_q <= {history[10:0], random};
      x_q <= in_last_i ? 11'd0 : x_q + 11'd1;
      if (source_i != 4'd2) out_data_o <= in_data_i;
      else if (select_i == BARS || select_i == FADE) out_data_o <= dark ? faded : ~faded;
      else if (select_i == RANDOM) out_data_o <= random;
      else if (select_i == RAMP) out_data_o <= {x_q, 9'd0};
      else out_data_o <= colour == 2'd0 ? red_i : colour == 2'd3 ? blue_i : green_i;
    end
    if (rst_i) x_q <= 0;
  end
endmodule

// An unsharp mask. The detail is green less its 3x3 blur. Past the threshold it is multiplied by a gain
// in 16ths, limited to a quarter of green, and added to all three channels.
//
// Timing: a pixel on every clock, with a latency of one line and 13 clocks.
// Reset: one clock drops the pixels in hand.
/* verilator lint_off TIMESCALEMOD */
module pixlock_sharpen #(
    parameter MAX_WIDTH = 1280
) (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire [10:0] height_i,
    input  wire        on_i,
    input  wire [ 5:0] gain_i,
    input  wire [11:0] threshold_i,
    input  wire        in_valid_i,
    output wire        in_ready_o,
    input  wire [35:0] in_data_i,  // {R, G, B}
    input  wire        in_first_i,
    input  wire        in_last_i,
    output wire        out_valid_o,
    input  wire        out_ready_i,
    output reg  [35:0] out_data_o,
    output wire        out_first_o,
    output wire        out_last_o
);
  wire advance = !out_valid_o || out_ready_i;
  wire column_valid, column_first, column_last, summed_valid, summed_first, summed_last, window_valid, window_first, window_last;
  /* verilator lint_off UNUSED */
  wire [35:0] above, below;
  wire [49:0] left, centre, right;  // {the column's sum and 2, its pixel}
  /* verilator lint_on UNUSED */
  wire [35:0] own, pixel;
  reg [12:0] outer_q;
  reg [35:0] own_q;
  reg [49:0] summed_q;

  /* verilator lint_off PINCONNECTEMPTY */
  pixlock_line_buffer #(.BITS(36), .MAX_WIDTH(MAX_WIDTH)) lines (
      .clk_i(clk_i), .rst_i(rst_i), .advance_i(advance), .height_i(height_i),
      .in_valid_i(in_valid_i), .in_ready_o(in_ready_o), .in_data_i(in_data_i), .in_last_i(in_last_i),
      .out_valid_o(column_valid), .out_first_o(column_first), .out_last_o(column_last),
      .out_data_o({above, own, below}), .out_top_o(), .out_bottom_o()
  );
  pixlock_delay #(.BITS(2), .DEPTH(2)) summing (
      .clk_i(clk_i), .rst_i(rst_i), .advance_i(advance), .valid_i(column_valid), .valid_o(summed_valid),
      .data_i({column_first, column_last}), .data_o({summed_first, summed_last})
  );
  pixlock_sliding_window #(.BITS(50)) window (
      .clk_i(clk_i), .rst_i(rst_i), .advance_i(advance),
      .in_valid_i(summed_valid), .in_first_i(summed_first), .in_last_i(summed_last),
      .in_data_i(summed_q),
      .out_valid_o(window_valid), .out_first_o(window_first), .out_last_o(window_last),
      .out_data_o({left, centre, right})
  );
  pixlock_hold #(.BITS(36), .DEPTH(5)) pixels (
      .clk_i(clk_i), .advance_i(advance), .data_i(centre[35:0]), .data_o(pixel)
  );
  pixlock_delay #(.BITS(2), .DEPTH(7)) marks (
      .clk_i(clk_i), .rst_i(rst_i), .advance_i(advance), .valid_i(window_valid), .valid_o(out_valid_o),
      .data_i({window_first, window_last}), .data_o({out_first_o, out_last_o})
  );

  reg [14:0] sides_q;
  reg [13:0] middle_q;
  reg [15:0] blur_q;
  reg [11:0] green_q, late_green_q, excess_q;
  reg [12:0] detail_q;
  reg [17:0] boost_q;
  reg [10:0] added_q;
  reg [35:0] pixel_q;
  reg [2:1] darker_q;
  wire unused = &{in_first_i, blur_q[3:0], boost_q[3:0]};

  always @(posedge clk_i) begin : step
    reg [13:0] sum;
    reg [12:0] excess;
    reg [11:0] distance;
    reg [9:0] size;
    integer channel;

    if (advance) begin
      for (channel = 0; channel < 3; channel = channel + 1) begin
        sum = {2'd0, pixel_q[12*channel+:12]} + {{3{added_q[10]}}, added_q};
        out_data_o[12*channel+:12] <= sum[13] ? 12'd0 : sum[12] ? 12'hFFF : sum[11:0];
      end
      size = boost_q[17:4] > {4'd0, pixel[23:14]} ? pixel[23:14] : boost_q[13:4];
      added_q <= ({1'b0, size} ^ {11{darker_q[2]}}) + {10'd0, darker_q[2]};
      pixel_q <= pixel;
      boost_q <= excess_q * gain_i;
      distance = (detail_q[11:0] ^ {12{detail_q[12]}}) + {11'd0, detail_q[12]};
      excess = distance - threshold_i;
      excess_q <= excess[12] || !on_i ? 12'd0 : excess[11:0];
      darker_q <= {darker_q[1], detail_q[12]};
      detail_q <= late_green_q - blur_q[15:4];

      blur_q <= sides_q + {middle_q, 1'b0};
      sides_q <= left[49:36] + right[49:36];
      middle_q <= centre[49:36];
      {late_green_q, green_q} <= {green_q, centre[23:12]};
      summed_q <= {{1'b0, outer_q} + {1'b0, own_q[23:12], 1'b0} + 14'd2, own_q};
      outer_q <= above[23:12] + below[23:12];
      own_q <= own;
    end
  end
endmodule

// Finds the two colours that each pixel lacks: green by pixlock_demosaic_green, and then red and blue
// from the neighbours' differences to green. When it is off, all three are the sample.
//
// Timing: a pixel on every clock, with a latency of four lines and 25 clocks.
// Reset: one clock drops the pixels in hand.
/* verilator lint_off TIMESCALEMOD */
module pixlock_demosaic #(
    parameter MAX_WIDTH = 1280
) (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire [10:0] height_i,
    input  wire [ 1:0] bayer_i,
    input  wire        on_i,
    input  wire        in_valid_i,
    output wire        in_ready_o,
    input  wire [11:0] in_data_i,
    input  wire        in_first_i,
    input  wire        in_last_i,
    output wire        out_valid_o,
    input  wire        out_ready_i,
    output reg  [35:0] out_data_o,  // {R, G, B}
    output wire        out_first_o,
    output wire        out_last_o
);
  wire advance = !out_valid_o || out_ready_i;
  // The second line buffer takes nothing while it gives a frame's last line.
  wire green_ready, green_valid, green_last;
  wire [11:0] sample;
  wire [12:0] difference;
  wire unused = in_first_i;

  pixlock_demosaic_green #(.MAX_WIDTH(MAX_WIDTH)) greens (
      .clk_i(clk_i), .rst_i(rst_i), .advance_i(green_ready), .height_i(height_i),
      .in_valid_i(in_valid_i), .in_ready_o(in_ready_o), .in_data_i(in_data_i), .in_last_i(in_last_i),
      .out_valid_o(green_valid), .out_sample_o(sample), .out_difference_o(difference),
      .out_last_o(green_last)
  );

  wire column_valid, column_first, column_last, summed_valid, summed_first, summed_last, window_valid, window_first, window_last;
  /* verilator lint_off UNUSED */
  wire [24:0] above, own, below;  // {difference, sample}
  wire [38:0] left, centre, right;  // {the differences above and below and 1, difference, sample}
  /* verilator lint_on UNUSED */
  reg [38:0] summed_q;
  wire [1:0] colour;

  /* verilator lint_off PINCONNECTEMPTY */
  pixlock_line_buffer #(.BITS(25), .MAX_WIDTH(MAX_WIDTH)) lines (
      .clk_i(clk_i), .rst_i(rst_i), .advance_i(advance), .height_i(height_i),
      .in_valid_i(green_valid), .in_ready_o(green_ready), .in_data_i({difference, sample}), .in_last_i(green_last),
      .out_valid_o(column_valid), .out_first_o(column_first), .out_last_o(column_last),
      .out_data_o({above, own, below}), .out_top_o(), .out_bottom_o()
  );
  pixlock_delay #(.BITS(2), .DEPTH(1)) summing (
      .clk_i(clk_i), .rst_i(rst_i), .advance_i(advance), .valid_i(column_valid), .valid_o(summed_valid),
      .data_i({column_first, column_last}), .data_o({summed_first, summed_last})
  );
  pixlock_sliding_window #(.BITS(39)) window (
      .clk_i(clk_i), .rst_i(rst_i), .advance_i(advance),
      .in_valid_i(summed_valid), .in_first_i(summed_first), .in_last_i(summed_last),
      .in_data_i(summed_q),
      .out_valid_o(window_valid), .out_first_o(window_first), .out_last_o(window_last),
      .out_data_o({left, centre, right})
  );
  pixlock_bayer_site site (
      .clk_i(clk_i), .rst_i(rst_i), .bayer_i(bayer_i), .moves_i(window_valid && advance),
      .last_i(window_last), .colour_o(colour)
  );
  pixlock_delay #(.BITS(2), .DEPTH(3)) marks (
      .clk_i(clk_i), .rst_i(rst_i), .advance_i(advance), .valid_i(window_valid), .valid_o(out_valid_o),
      .data_i({window_first, window_last}), .data_o({out_first_o, out_last_o})
  );

  // `row` is the colour that the row has beside green, and `other` the third.
  reg [11:0] sample_q;
  reg [12:0] to_row_q, to_other_q;
  reg [13:0] green_q, late_green_q, row_q;
  reg [14:0] other_q;
  reg [2:1] blue_row_q;

  // With the 1 that rounds its half.
  function [13:0] sum_and_one(input [12:0] a, input [12:0] b);
    /* verilator lint_off UNUSED */
    reg [14:0] twice;
    /* verilator lint_on UNUSED */
    begin
      twice = {a[12], a, 1'b1} + {b[12], b, 1'b1};
      sum_and_one = twice[14:1];
    end
  endfunction

  function [11:0] clipped(input [14:0] value);
    clipped = value[14] ? 12'd0 : |value[13:12] ? 12'hFFF : value[11:0];
  endfunction

  always @(posedge clk_i) begin : step
    /* verilator lint_off UNUSED */
    reg [13:0] sides;
    reg [14:0] corners;
    /* verilator lint_on UNUSED */
    reg [11:0] row, green, other;

    if (advance) begin
      row = clipped({row_q[13], row_q});
      green = clipped({late_green_q[13], late_green_q});
      other = clipped(other_q);
      out_data_o <= blue_row_q[2] ? {other, green, row} : {row, green, other};

      row_q <= {2'd0, sample_q} - {to_row_q[12], to_row_q};
      other_q <= {green_q[13], green_q} - {{2{to_other_q[12]}}, to_other_q};
      late_green_q <= green_q;
      blue_row_q <= {blue_row_q[1], colour[1]};

      sides = sum_and_one(left[24:12], right[24:12]);
      corners = {left[38], left[38:25]} + {right[38], right[38:25]};
      sample_q <= centre[11:0];
      green_q <= {2'd0, centre[11:0]} + (on_i && !(^colour) ? {centre[24], centre[24:12]} : 14'd0);
      to_row_q <= on_i && ^colour ? sides[13:1] : 13'd0;
      to_other_q <= !on_i ? 13'd0 : ^colour ? centre[38:26] : corners[14:2];

      summed_q <= {sum_and_one(above[24:12], below[24:12]), own};
    end
  end
endmodule

// Gives each sample with green less its own colour, which means something at red and blue sites. It
// blends the estimates along the row and along the column, by which changes less in 5x5 pixels.
//
// Timing: it moves only on advance_i. A pixel a clock, three lines and 17 clocks late.
// Reset: one clock drops the pixels in hand.
/* verilator lint_off TIMESCALEMOD */
module pixlock_demosaic_green #(
    parameter MAX_WIDTH = 1280
) (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        advance_i,
    input  wire [10:0] height_i,
    input  wire        in_valid_i,
    output wire        in_ready_o,
    input  wire [11:0] in_data_i,
    input  wire        in_last_i,
    output wire        out_valid_o,
    output wire [11:0] out_sample_o,
    output wire [12:0] out_difference_o,
    output wire        out_last_o
);
  wire advance = advance_i;
  wire column_valid, column_first, column_last, measured_valid, measured_first, measured_last, row_valid, row_first, row_last, across_valid, across_first, across_last;
  wire [83:0] column;

  /* verilator lint_off PINCONNECTEMPTY */
  pixlock_line_buffer #(.BITS(12), .REACH(3), .MAX_WIDTH(MAX_WIDTH)) lines (
      .clk_i(clk_i), .rst_i(rst_i), .advance_i(advance), .height_i(height_i),
      .in_valid_i(in_valid_i), .in_ready_o(in_ready_o), .in_data_i(in_data_i), .in_last_i(in_last_i),
      .out_valid_o(column_valid), .out_first_o(column_first), .out_last_o(column_last),
      .out_data_o(column), .out_top_o(), .out_bottom_o()
  );

  // Along the column, before the window, so that it is done once for five pixels.
  wire [12:0] upward, downward;
  wire [17:0] column_estimate;
  reg [13:0] gradient_q;
  /* verilator lint_off UNUSED */
  wire [7*32-1:0] across;  // {estimate, gradient} of seven columns
  wire [7*60-1:0] rows;  // five rows of them
  /* verilator lint_on UNUSED */

  pixlock_demosaic_slope up (
      .clk_i(clk_i), .advance_i(advance), .before_i(column[83:60]), .after_i(column[35:12]), .size_o(upward)
  );
  pixlock_demosaic_slope down (
      .clk_i(clk_i), .advance_i(advance), .before_i(column[71:48]), .after_i(column[23:0]), .size_o(downward)
  );
  pixlock_demosaic_estimate in_column (
      .clk_i(clk_i), .advance_i(advance), .pixels_i(column), .estimate_o(column_estimate)
  );
  pixlock_delay #(.BITS(2), .DEPTH(4)) measuring (
      .clk_i(clk_i), .rst_i(rst_i), .advance_i(advance), .valid_i(column_valid), .valid_o(measured_valid),
      .data_i({column_first, column_last}), .data_o({measured_first, measured_last})
  );
  pixlock_sliding_window #(.BITS(32), .REACH(3)) measures (
      .clk_i(clk_i), .rst_i(rst_i), .advance_i(advance),
      .in_valid_i(measured_valid), .in_first_i(measured_first), .in_last_i(measured_last),
      .in_data_i({column_estimate, gradient_q}),
      .out_valid_o(across_valid), .out_first_o(across_first), .out_last_o(across_last),
      .out_data_o(across)
  );

  // Along each of five rows. The change toward the left is the last pixel's toward the right.
  wire [64:0] rightward;
  wire [17:0] row_estimate;

  pixlock_sliding_window #(.BITS(60), .REACH(3)) pixels (
      .clk_i(clk_i), .rst_i(rst_i), .advance_i(advance),
      .in_valid_i(column_valid), .in_first_i(column_first), .in_last_i(column_last),
      .in_data_i(column[71:12]),
      .out_valid_o(row_valid), .out_first_o(row_first), .out_last_o(row_last),
      .out_data_o(rows)
  );
  genvar r;
  generate
    for (r = 0; r < 5; r = r + 1) begin : each_row
      pixlock_demosaic_slope right (
          .clk_i(clk_i), .advance_i(advance), .before_i({rows[300+12*r+:12], rows[240+12*r+:12]}),
          .after_i({rows[60+12*r+:12], rows[12*r+:12]}), .size_o(rightward[13*r+:13])
      );
    end
  endgenerate
  pixlock_demosaic_estimate in_row (
      .clk_i(clk_i), .advance_i(advance), .estimate_o(row_estimate),
      .pixels_i({rows[384+:12], rows[324+:12], rows[264+:12], rows[204+:12], rows[144+:12], rows[84+:12],
                 rows[24+:12]})
  );

  reg [13:0] upper_pair_q, lower_pair_q, middle_column_q, late_middle_column_q;
  reg [12:0] middle_row_q, late_middle_row_q;
  reg [14:0] four_rows_q, left_pair_q, right_pair_q;
  reg [15:0] five_rows_q, last_five_rows_q, four_columns_q;
  reg [16:0] row_energy_q, column_energy_q, larger_q, smaller_q;
  reg [18:0] disagreement_q;
  reg [3:0] row_weight_q;  // in eighths
  reg signed [19:0] pull_q;
  reg [19:0] blend_q;
  reg line_starts_q, row_smoother_q;
  wire summed_valid, summed_last;
  wire signed [18:0] disagreement;
  wire [16:0] base;
  wire unused = &{row_valid, row_first, row_last, across_first, blend_q[6:0]};

  pixlock_delay #(.BITS(1), .DEPTH(2)) summing (
      .clk_i(clk_i), .rst_i(rst_i), .advance_i(advance), .valid_i(across_valid), .valid_o(summed_valid),
      .data_i(across_last), .data_o(summed_last)
  );
  pixlock_delay #(.BITS(1), .DEPTH(5)) blending (
      .clk_i(clk_i), .rst_i(rst_i), .advance_i(advance), .valid_i(summed_valid), .valid_o(out_valid_o),
      .data_i(summed_last), .data_o(out_last_o)
  );
  pixlock_hold #(.BITS(19), .DEPTH(4)) disagreements (
      .clk_i(clk_i), .advance_i(advance), .data_i(disagreement_q), .data_o(disagreement)
  );
  pixlock_hold #(.BITS(17), .DEPTH(6)) bases (
      .clk_i(clk_i), .advance_i(advance), .data_i(across[110+:17]), .data_o(base)
  );
  pixlock_hold #(.BITS(12), .DEPTH(11)) samples (
      .clk_i(clk_i), .advance_i(advance), .data_i(rows[204+:12]), .data_o(out_sample_o)
  );

  assign out_difference_o = blend_q[19:7] + {12'd0, blend_q[6]};

  always @(posedge clk_i) begin : step
    reg [16:0] gap;
    reg [3:0] steps;

    if (advance) begin
      blend_q <= {base, 3'd0} + pull_q;
      pull_q <= disagreement * $signed({1'b0, row_weight_q});

      // The ratio of the energies against 4, 2, 3/2 and 5/4.
      gap = larger_q - smaller_q;
      steps = {2'd0, larger_q} > {smaller_q, 2'd0} ? 4'd4 : gap > smaller_q ? 4'd3 :
              {gap, 1'b0} > {1'b0, smaller_q} ? 4'd2 : {3'd0, {gap, 2'd0} > {2'd0, smaller_q}};
      row_weight_q <= row_smoother_q ? 4'd4 + steps : 4'd4 - steps;

      row_smoother_q <= column_energy_q > row_energy_q;
      {larger_q, smaller_q} <= column_energy_q > row_energy_q ? {column_energy_q, row_energy_q} :
                                                                {row_energy_q, column_energy_q};

      row_energy_q <= five_rows_q + (line_starts_q ? {1'b0, five_rows_q} : {1'b0, last_five_rows_q});
      if (summed_valid) {last_five_rows_q, line_starts_q} <= {five_rows_q, summed_last};
      column_energy_q <= four_columns_q + {3'd0, late_middle_column_q};

      five_rows_q <= four_rows_q + {3'd0, late_middle_row_q};
      four_columns_q <= left_pair_q + right_pair_q;
      late_middle_column_q <= middle_column_q;

      four_rows_q <= upper_pair_q + lower_pair_q;
      late_middle_row_q <= middle_row_q;
      left_pair_q <= across[160+:14] + across[128+:14];
      right_pair_q <= across[64+:14] + across[32+:14];
      middle_column_q <= across[96+:14];
      disagreement_q <= {row_estimate[17], row_estimate} - {across[127], across[110+:18]};

      upper_pair_q <= rightward[64:52] + rightward[51:39];
      lower_pair_q <= rightward[25:13] + rightward[12:0];
      middle_row_q <= rightward[38:26];
      gradient_q <= upward + downward;
    end
    if (rst_i) line_starts_q <= 1'b1;
  end
endmodule

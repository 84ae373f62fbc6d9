// Sums the level and its square in each cell of 64x64. After the frame it gives the grid for pixlock_tone,
// row by row. docs/reference/isp-arithmetic.md has the formulas.
//
// One set of accumulators serves in turn for the pixels, for the whole frame, and for the 16 terms that
// blur each cell with its neighbours. One divider then finds their mean, variance and spread.
//
// Timing: a pixel on every clock. After a frame it needs 82 clocks a cell, and takes nothing meanwhile.
// Reset: one clock drops the frame.
/* verilator lint_off TIMESCALEMOD */
module pixlock_tiles #(
    parameter MAX_WIDTH  = 1280,
    parameter MAX_HEIGHT = 960
) (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire [11:0] width_i,
    input  wire [10:0] height_i,
    input  wire [ 8:0] key_i,
    input  wire [ 8:0] anchor_i,
    input  wire [ 7:0] edge_i,
    input  wire [ 7:0] span_i,
    input  wire        in_valid_i,
    output wire        in_ready_o,
    input  wire [19:0] in_data_i,
    input  wire        in_first_i,
    input  wire        in_last_i,
    output wire        out_valid_o,
    input  wire        out_ready_i,
    output reg  [27:0] out_data_o,  // {slope, offset}
    output wire        out_first_o,
    output wire        out_last_o
);
  localparam CELL_BITS = $clog2((MAX_HEIGHT + 63) / 64) + 5;
  localparam PAIRS = MAX_WIDTH * MAX_HEIGHT / 2, N = PAIRS < 1 << 18 ? 18 : $clog2(PAIRS + 1);
  localparam [2:0] STARTING = 3'd0, MEASURING = 3'd1, GATHERING = 3'd2, SOLVING = 3'd3, OFFERING = 3'd4;

  wire valid, last, frame_ends;
  wire [19:0] sample;
  wire [8:0] level;
  wire [10:0] x, y;
  reg [2:0] state_q;
  reg [6:0] tick_q;
  reg whole_frame_q, ends_q;
  reg [4:0] column_q, row_q;

  wire last_column = {{1'b0, column_q} + 6'd1, 6'd0} >= width_i;
  wire last_row = {{1'b0, row_q} + 6'd1, 6'd0} >= {1'b0, height_i};

  pixlock_pairs pairs (
      .clk_i(clk_i), .rst_i(rst_i), .height_i(height_i), .resume_i(state_q == STARTING),
      .in_valid_i(in_valid_i), .in_ready_o(in_ready_o), .in_data_i(in_data_i), .in_last_i(in_last_i),
      .valid_o(valid), .sample_o(sample), .level_o(level), .x_o(x), .y_o(y), .last_o(last),
      .final_o(frame_ends)
  );

  // A term is a pair of pixels, or what a cell holds. When a line moves on to another cell, its first
  // pixel fetches what that cell has so far.
  (* no_rw_check *) reg [59:0] cells[0:(1<<CELL_BITS)-1];  // {count, sum, squares}
  reg [59:0] cell_q, term_q;
  reg [9:0] gathered_q, address_q, late_address_q;
  reg [8:0] level_q;
  reg [17:0] square_q;
  reg [2:0] adds_q, restarts_q;
  reg [2:1] is_pair_q;
  reg is_empty_q;
  reg [N-1:0] count_q;
  reg [N+8:0] sum_q;
  reg [N+16:0] squares_q;

  wire enters_cell = valid && x[5:0] == 6'd0 && (x[10:6] != 5'd0 || width_i > 12'd64 || y[5:0] == 6'd0);
  wire [9:0] address = state_q == MEASURING ? {y[10:6], x[10:6]} : gathered_q;

  // Two bits of the tick count -1, 0, 0, 1, which makes the weights [1 2 1].
  function [4:0] neighbour(input [4:0] here, input [1:0] which, input is_last);
    neighbour = whole_frame_q ? here : which == 2'd0 && here != 5'd0 ? here - 5'd1 :
                which == 2'd3 && !is_last ? here + 5'd1 : here;
  endfunction

  always @(posedge clk_i) begin : accumulate
    reg [N-1:0] count;
    reg [N+8:0] sum;
    reg [N+16:0] squares;

    if (adds_q[2]) begin
      count = {{N - 12{1'b0}}, term_q[59:48]} + (restarts_q[2] ? {N{1'b0}} : count_q);
      sum = {{N - 11{1'b0}}, term_q[47:28]} + (restarts_q[2] ? {N + 9{1'b0}} : sum_q);
      squares = {{N - 11{1'b0}}, term_q[27:0]} + (restarts_q[2] ? {N + 17{1'b0}} : squares_q);
      count_q <= count;
      sum_q <= sum;
      squares_q <= squares;
      if (is_pair_q[2]) cells[late_address_q[CELL_BITS-1:0]] <= {count[11:0], sum[19:0], squares[27:0]};
    end
    term_q <= is_empty_q ? 60'd0 : is_pair_q[1] ? {12'd1, 11'd0, level_q, 10'd0, square_q} : cell_q;
    cell_q <= cells[address[CELL_BITS-1:0]];
    {late_address_q, address_q} <= {address_q, address};
    level_q <= level;
    square_q <= level * level;
    is_empty_q <= enters_cell && y[5:0] == 6'd0;
    is_pair_q <= {is_pair_q[1], valid && x[0]};
    adds_q <= {adds_q[1], adds_q[0] || enters_cell || (valid && x[0]), state_q == GATHERING};
    restarts_q <= {restarts_q[1], restarts_q[0] || enters_cell, state_q == GATHERING && tick_q == 7'd0};
    gathered_q <= {neighbour(row_q, tick_q[3:2], last_row), neighbour(column_q, tick_q[1:0], last_column)};
    if (rst_i) {adds_q, restarts_q} <= 0;
  end

  // The ticks of SOLVING. A division takes 17.
  localparam [6:0] MEAN = 7'd3, SQUARES = MEAN + 7'd18, VARIANCE = SQUARES + 7'd18, SPREAD = VARIANCE + 7'd1;
  localparam [6:0] SOLVED = SPREAD + 7'd18, READY = SOLVED + 7'd6;
  reg [N-1:0] remainder_q, divisor_q;
  reg [16:0] quotient_q, variance_q;
  reg [14:0] mean_q, frame_mean_q;
  reg [11:0] compression_q, spread_q, flat_q;
  reg [29:0] mean_squared_q;
  reg [23:0] slope_q;
  reg [26:0] frame_part_q, cell_part_q;
  reg [27:0] offset_q;
  reg [15:0] lift_q, total_q;
  wire unused = &{in_first_i, sample, last, late_address_q, mean_squared_q[11:0], slope_q[11:0], offset_q[13:0]};

  always @(posedge clk_i) begin : divide
    reg [N:0] trial;
    /* verilator lint_off UNUSED */
    reg [18:0] variance;
    /* verilator lint_on UNUSED */

    if (state_q == SOLVING) begin
      trial = {remainder_q, quotient_q[16]} - {1'b0, divisor_q};
      remainder_q <= trial[N] ? {remainder_q[N-2:0], quotient_q[16]} : trial[N-1:0];
      quotient_q <= {quotient_q[15:0], !trial[N]};
      if (tick_q == MEAN) {remainder_q, quotient_q, divisor_q} <= {2'd0, sum_q, 6'd0, count_q};
      if (tick_q == SQUARES) {mean_q, remainder_q, quotient_q} <= {quotient_q[14:0], squares_q};
      variance = {2'd0, quotient_q} - {1'b0, mean_squared_q[29:12]};
      if (tick_q == VARIANCE) variance_q <= variance[18] ? 17'd0 : variance[16:0];
      if (tick_q == SPREAD) begin
        {remainder_q, quotient_q} <= {{N - 12{1'b0}}, variance_q, 12'd0};
        divisor_q <= {{N - 17{1'b0}}, variance_q} + {{N - 12{1'b0}}, whole_frame_q ? span_i : edge_i, 4'd1};
      end
      if (tick_q == SOLVED) spread_q <= quotient_q[11:0];
      if (tick_q == SOLVED && whole_frame_q) {compression_q, frame_mean_q} <= {quotient_q[11:0], mean_q};

      // These settle while the others stand still.
      mean_squared_q <= mean_q * mean_q;
      slope_q <= compression_q * spread_q;
      flat_q <= compression_q - slope_q[23:12];
      cell_part_q <= flat_q * mean_q;
      frame_part_q <= compression_q * frame_mean_q;
      offset_q <= frame_part_q - cell_part_q;
      lift_q <= {3'b001, key_i, 4'd0} - {3'd0, anchor_i != 9'd0 ? {anchor_i, 4'd0} : frame_mean_q[14:2]};
      total_q <= lift_q + {{2{offset_q[27]}}, offset_q[27:14]};
      out_data_o <= {2'd0, slope_q[23:12], total_q[15] ? 14'd0 : total_q[14] ? 14'h3FFF : total_q[13:0]};
    end
  end

  assign out_valid_o = state_q == OFFERING;
  assign out_first_o = column_q == 5'd0 && row_q == 5'd0;
  assign out_last_o  = last_column;

  wire next_cell = (state_q == GATHERING && whole_frame_q) || (out_valid_o && out_ready_i);
  wire last_cell = last_column && last_row;

  always @(posedge clk_i) begin
    if (next_cell) column_q <= last_column ? 5'd0 : column_q + 5'd1;
    if (next_cell && last_column) row_q <= last_row ? 5'd0 : row_q + 5'd1;
    tick_q <= 0;
    case (state_q)
      STARTING: {state_q, whole_frame_q, column_q, row_q} <= {MEASURING, 1'b1, 10'd0};
      MEASURING: if (ends_q) state_q <= GATHERING;
      GATHERING:
      if (whole_frame_q ? last_cell : tick_q == 7'd15) state_q <= SOLVING;
      else tick_q <= whole_frame_q ? 7'd1 : tick_q + 7'd1;
      SOLVING:
      if (tick_q == READY) {state_q, whole_frame_q} <= {whole_frame_q ? GATHERING : OFFERING, 1'b0};
      else tick_q <= tick_q + 7'd1;
      default: if (out_ready_i) state_q <= last_cell ? STARTING : GATHERING;
    endcase
    ends_q <= valid && frame_ends;
    if (rst_i) {state_q, ends_q} <= {STARTING, 1'b0};
  end
endmodule

// Two channels of a grid, interpolated at each pixel. The nodes are at the centres of cells of 64x64,
// and the edge nodes are repeated. With FOR_MOSAIC there are four channels, two for each kind of line.
//
// Every 64 pixels it reads the two nodes of the next column and blends them. It then blends between
// that column and the last.
//
// Timing: a latency of nine clocks with advance_i high.
// Reset: one clock goes back to the start of a frame. The nodes stay.
/* verilator lint_off TIMESCALEMOD */
module pixlock_grid #(
    parameter MAX_HEIGHT = 960,
    parameter FOR_MOSAIC = 0
) (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        advance_i,
    input  wire [11:0] width_i,
    input  wire [10:0] height_i,
    input  wire        write_i,
    input  wire [25:0] write_data_i,  // {row[4:0], column[4:0], channel[1:0], node[13:0]}
    input  wire        valid_i,
    input  wire        last_i,
    input  wire        second_pair_i,  // channels 2 and 3
    output wire [27:0] values_o  // channel 0 or 2 on top
);
  localparam ROWS = (MAX_HEIGHT + 63) / 64, SIZE = 32 * ROWS << FOR_MOSAIC, ADDRESS_BITS = $clog2(SIZE);

  function [ADDRESS_BITS-1:0] address_of(input [4:0] row, input [4:0] column, input pair);
    /* verilator lint_off UNUSED */
    reg [10:0] all;
    /* verilator lint_on UNUSED */
    begin
      all = FOR_MOSAIC ? {row, column, pair} : {1'b0, row, column};
      address_of = all[ADDRESS_BITS-1:0];
    end
  endfunction

  // The node after a half cell: that of its own cell for the first half, and else that of the next.
  function [4:0] node_after(input [5:0] half, input [11:0] size);
    node_after = half[5:1] + {4'd0, half[0] && {{1'b0, half[5:1]} + 6'd1, 6'd0} < size};
  endfunction

  reg [10:0] x_q, y_q;
  reg [5:1] fetches_q, starts_q;
  reg [4:0] column_q, upper_q, lower_q;
  reg pair_q;
  reg [ADDRESS_BITS-1:0] second_address_q;
  wire [5:0] down, across;
  wire [10:0] next_y = y_q + 11'd1;
  wire [ADDRESS_BITS-1:0] address = fetches_q[1] ? address_of(upper_q, column_q, pair_q) : second_address_q;
  wire [ADDRESS_BITS-1:0] written = address_of(write_data_i[25:21], write_data_i[20:16], write_data_i[15]);
  wire writes = write_i && {27'd0, write_data_i[25:21]} < ROWS;

  pixlock_hold #(.BITS(6), .DEPTH(4)) y_weight (
      .clk_i(clk_i), .advance_i(advance_i), .data_i({!y_q[5], y_q[4:0]}), .data_o(down)
  );
  pixlock_hold #(.BITS(6), .DEPTH(7)) x_weight (
      .clk_i(clk_i), .advance_i(advance_i), .data_i({!x_q[5], x_q[4:0]}), .data_o(across)
  );

  always @(posedge clk_i) begin
    if (advance_i) begin
      fetches_q <= {fetches_q[4:1], valid_i && (x_q == 11'd0 || x_q[5:0] == 6'd32)};
      starts_q <= {starts_q[4:1], !x_q[5]};
      second_address_q <= address_of(lower_q, column_q, pair_q);
      column_q <= node_after(x_q[10:5], width_i);
      lower_q <= node_after(y_q[10:5], {1'b0, height_i});
      upper_q <= y_q[10:6] - {4'd0, !y_q[5] && y_q[10:6] != 5'd0};
      pair_q <= second_pair_i;
      if (valid_i) x_q <= last_i ? 11'd0 : x_q + 11'd1;
      if (valid_i && last_i) y_q <= next_y == height_i ? 11'd0 : next_y;
    end
    if (rst_i) {x_q, y_q, fetches_q} <= 0;
  end

  genvar channel;
  generate
    for (channel = 0; channel < 2; channel = channel + 1) begin : channels
      (* no_rw_check *) reg [13:0] nodes[0:SIZE-1];
      integer i;
      initial for (i = 0; i < SIZE; i = i + 1) nodes[i] = 14'd4096;

      reg [13:0] node_q, upper_node_q, base_q, late_base_q;
      reg signed [14:0] fall_q;
      reg signed [20:0] fallen_q;
      reg [20:0] left_q, right_q, from_q, late_from_q;  // in 128ths, with the half that rounds
      reg signed [21:0] rise_q;
      reg signed [27:0] risen_q;
      reg [27:0] value_q;
      wire [20:0] blended = {late_base_q, 7'd64} + fallen_q;
      wire unused = &value_q[13:0];

      assign values_o[14*(1-channel)+:14] = value_q[27:14];

      always @(posedge clk_i) begin
        if (writes && write_data_i[14] == channel) nodes[written] <= write_data_i[13:0];
        if (advance_i) begin
          value_q <= {late_from_q, 7'd0} + risen_q;
          risen_q <= rise_q * $signed({1'b0, across, 1'b1});
          late_from_q <= from_q;
          rise_q <= right_q - left_q;
          from_q <= left_q;
          if (fetches_q[5]) {left_q, right_q} <= {starts_q[5] ? blended : right_q, blended};
          if (fetches_q[4]) begin
            fallen_q <= fall_q * $signed({1'b0, down, 1'b1});
            late_base_q <= base_q;
          end
          if (fetches_q[3]) {fall_q, base_q} <= {{1'b0, node_q} - {1'b0, upper_node_q}, upper_node_q};
          if (fetches_q[2]) upper_node_q <= node_q;
          if (|fetches_q[2:1]) node_q <= nodes[address];
        end
      end
    end
  endgenerate
endmodule

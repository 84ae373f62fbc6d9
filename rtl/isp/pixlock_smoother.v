// Moves each value of the tone grid part of the way to what the last frame asked for, so that video does
// not flicker. It gives them as writes for pixlock_grid.
//
// Timing: four clocks a value, and two values to an item.
// Reset: one clock drops the item in hand.
/* verilator lint_off TIMESCALEMOD */
module pixlock_smoother #(
    parameter MAX_HEIGHT = 960
) (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire [ 1:0] smoothing_i,
    input  wire        replaces_i,  // there is no old grid
    input  wire        skips_i,  // leave the grid as it is
    input  wire        in_valid_i,
    output wire        in_ready_o,
    input  wire [27:0] in_data_i,
    input  wire        in_first_i,
    input  wire        in_last_i,
    output wire        write_o,
    output wire [25:0] write_data_o
);
  localparam ADDRESS_BITS = $clog2((MAX_HEIGHT + 63) / 64) + 6;

  (* no_rw_check *) reg [13:0] values[0:(1<<ADDRESS_BITS)-1];
  reg [2:0] tick_q;  // its top bit is the channel
  reg [4:0] row_q, column_q;
  reg [13:0] old_q, value_q;
  reg signed [14:0] change_q;

  wire [9:0] place = in_first_i ? 10'd0 : {row_q, column_q};
  wire [10:0] address = {place, tick_q[2]};
  wire [13:0] wanted = tick_q[2] ? in_data_i[13:0] : in_data_i[27:14];
  wire signed [14:0] step = change_q >>> smoothing_i;
  wire unused = &{address, step[14]};

  assign in_ready_o = &tick_q;
  assign write_o = &tick_q[1:0] && !skips_i;
  assign write_data_o = {place, 1'b0, tick_q[2], value_q};

  always @(posedge clk_i) begin
    if (in_valid_i) begin
      tick_q <= tick_q + 3'd1;
      old_q <= values[address[ADDRESS_BITS-1:0]];
      change_q <= wanted - old_q;
      value_q <= replaces_i ? wanted : old_q + step[13:0];
      if (write_o) values[address[ADDRESS_BITS-1:0]] <= value_q;
      if (in_ready_o) {row_q, column_q} <= in_last_i ? {place[9:5] + 5'd1, 5'd0} : {place[9:5], place[4:0] + 5'd1};
    end
    if (rst_i) tick_q <= 0;
  end
endmodule

// Gives each pixel of a frame with the REACH pixels above and below it, STEP lines apart. Beyond the
// top and the bottom the frame is mirrored, without repeating the edge. With a STEP of 2, even and odd
// lines are mirrored apart, as the colours of a mosaic need.
//
// All lines of a frame are equally long, from 3 to MAX_WIDTH, and it has at least (REACH + 1) * STEP.
//
// Timing: it moves only on advance_i. A pixel a clock, REACH * STEP lines and two clocks late. After a
// frame it takes nothing until it has given those last lines.
// Reset: one clock drops the frame.
/* verilator lint_off TIMESCALEMOD */
module pixlock_line_buffer #(
    parameter BITS      = 8,
    parameter REACH     = 1,
    parameter STEP      = 1,
    parameter MAX_WIDTH = 1280
) (
    input  wire                        clk_i,
    input  wire                        rst_i,
    input  wire                        advance_i,
    input  wire [                10:0] height_i,
    input  wire                        in_valid_i,
    output wire                        in_ready_o,
    input  wire [            BITS-1:0] in_data_i,
    input  wire                        in_last_i,
    output reg                         out_valid_o,
    output reg  [(2*REACH+1)*BITS-1:0] out_data_o,  // the highest line on top
    output reg                         out_first_o,
    output reg                         out_last_o,
    output reg                         out_top_o,  // the nearest line above is mirrored
    output reg                         out_bottom_o  // the farthest line below is
);
  localparam LAG = REACH * STEP, X_BITS = $clog2(MAX_WIDTH);

  // A word holds the last 2 * LAG pixels of a column, the newest lowest.
  (* no_rw_check *) reg [2*LAG*BITS-1:0] memory[0:MAX_WIDTH-1];

  reg [X_BITS-1:0] x_q, last_x_q;
  reg [10:0] line_q;  // counted from 1
  reg [LAG+STEP-1:0] lines_in_q;  // a one for each of the first lines that has entered
  reg [LAG-1:0] extra_line_q;  // one-hot, among those that are made up below the frame
  reg flushing_q;

  // The column that has been read.
  reg [2*LAG*BITS-1:0] stored_q;
  reg [BITS-1:0] pixel_q;
  reg [X_BITS-1:0] read_x_q;
  reg [LAG-1:0] read_extra_q;
  reg read_q, shows_q, first_q, last_q, top_q;

  wire steps = flushing_q || in_valid_i;
  wire line_ends = flushing_q ? x_q == last_x_q : in_last_i;
  wire [LAG:0] next_extra_line = {extra_line_q, !flushing_q && line_q == height_i};

  assign in_ready_o = advance_i && !flushing_q;

  always @(posedge clk_i) begin : step
    reg [(2*LAG+1)*BITS-1:0] column;
    integer i;

    if (advance_i) begin
      out_valid_o <= read_q && shows_q;
      if (read_q) begin
        // Mirrored pixels are written back too, so that later lines find them in place.
        column = {stored_q, pixel_q};
        for (i = STEP; i <= LAG; i = i + STEP) begin
          if (top_q) column[(LAG+i)*BITS+:BITS] = column[(LAG-i)*BITS+:BITS];
        end
        for (i = 0; i < LAG; i = i + 1) begin
          if (read_extra_q[i]) column[0+:BITS] = stored_q[(2*STEP*(i/STEP+1)-1)*BITS+:BITS];
        end
        memory[read_x_q] <= column[2*LAG*BITS-1:0];
        for (i = 0; i <= 2 * REACH; i = i + 1) out_data_o[i*BITS+:BITS] <= column[i*STEP*BITS+:BITS];
        {out_first_o, out_last_o, out_top_o, out_bottom_o} <= {first_q, last_q, top_q, |read_extra_q};
      end

      read_q <= steps;
      if (steps) begin
        stored_q <= memory[x_q];
        {pixel_q, read_x_q, read_extra_q, last_q} <= {in_data_i, x_q, extra_line_q, line_ends};
        shows_q <= lines_in_q[LAG-1];
        first_q <= lines_in_q[LAG-1] && !shows_q;
        top_q <= lines_in_q[LAG-1] && !lines_in_q[LAG+STEP-1];
        x_q <= x_q + 1'b1;
        if (line_ends) begin
          x_q <= 0;
          last_x_q <= x_q;
          line_q <= next_extra_line[LAG] ? 11'd1 : line_q + 11'd1;
          lines_in_q <= next_extra_line[LAG] ? 0 : {lines_in_q[LAG+STEP-2:0], 1'b1};
          extra_line_q <= next_extra_line[LAG-1:0];
          flushing_q <= |next_extra_line[LAG-1:0];
        end
      end
    end

    if (rst_i) begin
      {x_q, lines_in_q, extra_line_q, flushing_q, read_q, out_valid_o} <= 0;
      line_q <= 1;
    end
  end
endmodule

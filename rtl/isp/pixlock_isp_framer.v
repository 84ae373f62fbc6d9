// Turns AXI4-Stream video, whatever its markers say, into whole frames. A pixel that is missing becomes 0.
// A line's surplus pixels, and those outside a frame, are dropped.
//
// Timing: a pixel a clock, one clock late. A frame's first pixel is held (waits_o) until start_i or refuse_i.
// Reset: one clock drops the frame; the next begins at a first pixel.
/* verilator lint_off TIMESCALEMOD */
module pixlock_isp_framer (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire [11:0] width_i,
    input  wire [10:0] height_i,
    output wire        waits_o,
    input  wire        start_i,
    input  wire        refuse_i,
    input  wire        cut_i,  // no more of this frame will come
    output reg         active_o,
    output reg  [ 3:0] error_o,  // {pixel outside a frame, short frame, long line, short line}
    input  wire        in_valid_i,
    output wire        in_ready_o,
    input  wire [15:0] in_data_i,
    input  wire        in_first_i,
    input  wire        in_last_i,
    output reg         out_valid_o,
    input  wire        out_ready_i,
    output reg  [15:0] out_data_o,
    output reg         out_first_o,
    output reg         out_last_o
);
  wire advance = !out_valid_o || out_ready_i;

  reg [11:0] x_q;  // of the next pixel, counted from 1
  reg [10:0] y_q;
  reg opening_q;  // the first pixel on offer is this frame's
  reg filling_q;  // the rest of this line is made up
  reg skipping_q;  // the input is still in a line that has ended
  reg refused_q;

  wire next_frame = in_valid_i && in_first_i && !opening_q;
  wire pads = active_o && (filling_q || next_frame || cut_i);
  wire takes = active_o && in_valid_i && !pads && !skipping_q;
  wire drops = in_valid_i && !in_first_i && (skipping_q || !active_o);
  wire at_edge = x_q == width_i;

  assign waits_o = next_frame && !active_o;
  assign in_ready_o = (advance && takes) || drops || refuse_i;

  always @(posedge clk_i) begin
    error_o <= {drops && !skipping_q && !refused_q, 3'd0};
    if (drops && in_last_i) skipping_q <= 1'b0;
    if (advance) out_valid_o <= takes || pads;

    if (advance && (takes || pads)) begin
      {out_data_o, out_first_o, out_last_o} <= {takes ? in_data_i : 16'd0, opening_q, at_edge};
      error_o[2:0] <= {pads && !filling_q, takes && at_edge && !in_last_i, takes && !at_edge && in_last_i};
      opening_q <= 1'b0;
      filling_q <= !at_edge && (pads || in_last_i);
      if (takes) skipping_q <= at_edge && !in_last_i;
      x_q <= at_edge ? 12'd1 : x_q + 12'd1;
      if (at_edge) y_q <= y_q + 11'd1;
      if (at_edge && y_q == height_i) active_o <= 1'b0;
    end

    if (start_i) {active_o, opening_q, skipping_q, refused_q, x_q, y_q} <= {4'b1100, 12'd1, 11'd1};
    if (refuse_i) refused_q <= 1'b1;
    if (rst_i) {active_o, opening_q, filling_q, skipping_q, refused_q, out_valid_o, error_o} <= 0;
  end
endmodule

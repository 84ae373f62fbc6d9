// Stage `gate`: lets every divider_i-th frame in while the host streams, and holds its markers against its size.
// A frame with a line too short or too long, or too few lines, is given up: abort_o pulses in place of the
// wrong pixel. So is one that is too small for the host's size, and one under way when the stream stops.
//
// Timing: a pixel a clock, one clock late. A frame that is wanted waits until the last one is done.
// Reset: one clock.
/* verilator lint_off TIMESCALEMOD */
module pixlock_uvc_gate (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        streaming_i,
    input  wire [ 2:0] divider_i,
    input  wire [10:0] width_i,
    input  wire [10:0] height_i,
    input  wire        suits_i,      // the size does
    input  wire        free_i,       // what follows could start a frame
    input  wire        done_i,       // a pulse: the frame has left what follows
    input  wire        in_valid_i,
    output wire        in_ready_o,
    input  wire [15:0] in_data_i,
    input  wire        in_first_i,
    input  wire        in_last_i,
    output wire        out_valid_o,
    input  wire        out_ready_i,
    output reg  [15:0] out_data_o,
    output reg         out_first_o,
    output reg         out_last_o,
    output reg         abort_o
);
  reg held_q, wanted_q;  // the pixel on offer, and whether it starts a frame that is
  reg active_q, busy_q;  // a frame is entering, or has not left
  reg [10:0] x_q, y_q;  // of that pixel, from 1
  reg [2:0] skip_q;

  wire line_ends = x_q == width_i;
  wire starts = held_q && wanted_q && !busy_q && free_i && !abort_o;
  wire fits = out_last_o == line_ends && (active_q ? !out_first_o : suits_i);
  wire due = starts || (held_q && active_q);
  wire takes = in_valid_i && in_ready_o;

  assign out_valid_o = due && fits;
  // A first pixel that cuts a frame short stays, to start its own.
  assign in_ready_o  = !held_q || (due ? (fits ? out_ready_i : !(active_q && wanted_q)) : !wanted_q);

  always @(posedge clk_i) begin
    if (in_ready_o) {held_q, wanted_q} <= {in_valid_i, in_valid_i && in_first_i && skip_q == 3'd0};
    if (takes) {out_data_o, out_first_o, out_last_o} <= {in_data_i, in_first_i, in_last_i};
    if (takes && in_first_i) skip_q <= (skip_q == 3'd0 ? divider_i : skip_q) - 3'd1;

    if (done_i) busy_q <= 1'b0;
    if (out_valid_o && out_ready_i) begin
      x_q <= line_ends ? 11'd1 : x_q + 11'd1;
      if (line_ends) y_q <= y_q == height_i ? 11'd1 : y_q + 11'd1;
      {active_q, busy_q} <= {!(line_ends && y_q == height_i), 1'b1};
    end

    abort_o <= (due && !fits) || (!streaming_i && (starts || busy_q) && !done_i);
    if (rst_i || !streaming_i || (due && !fits)) {active_q, busy_q, x_q, y_q} <= {2'b00, 11'd1, 11'd1};
    if (rst_i || !streaming_i) {wanted_q, skip_q} <= 0;
    if (rst_i) {held_q, abort_o} <= 0;
  end
endmodule

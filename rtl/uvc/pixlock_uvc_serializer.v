// Stage `serializer`: hands a frame's words on a byte at a time, the low one first. A frame that is given up ends
// in one more byte, marked as bad, so that the queue drops and counts it.
//
// Timing: a byte a clock, one clock late. busy_o is high until that last byte is on offer.
// Reset: one clock.
/* verilator lint_off TIMESCALEMOD */
module pixlock_uvc_serializer (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        abort_i,      // which must also withdraw the input
    input  wire        in_valid_i,
    output wire        in_ready_o,
    input  wire [31:0] in_data_i,
    input  wire [ 3:1] in_keep_i,
    input  wire        in_last_i,
    input  wire        in_bad_i,     // with in_last_i
    output wire        byte_o,       // a pulse for each that is taken
    output wire        last_o,
    output reg         busy_o,
    output reg         out_valid_o,
    input  wire        out_ready_i,
    output reg  [ 7:0] out_data_o,
    output reg         out_last_o,
    output reg         out_bad_o
);
  reg  [1:0] lane_q;
  wire [3:0] follows = {1'b0, in_keep_i};
  wire room = !out_valid_o || out_ready_i;

  assign byte_o     = in_valid_i && room && !abort_i;
  assign in_ready_o = room && !follows[lane_q];
  assign last_o     = in_last_i && !follows[lane_q];

  always @(posedge clk_i) begin
    if (room) {out_valid_o, busy_o} <= {byte_o || busy_o, 1'b0};
    if (room && busy_o) {out_data_o, out_last_o, out_bad_o} <= 10'b11;
    if (byte_o) begin
      {out_data_o, out_last_o, out_bad_o} <= {in_data_i[8*lane_q+:8], last_o, last_o && in_bad_i};
      lane_q <= in_ready_o ? 2'd0 : lane_q + 2'd1;
    end
    if (abort_i) {busy_o, lane_q} <= 3'b100;
    if (rst_i) {out_valid_o, busy_o, lane_q} <= 0;
  end
endmodule

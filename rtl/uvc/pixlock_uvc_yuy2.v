// Stage `yuy2`: a frame's pixels for the uncompressed format, with the last one marked. Hosts take YUY2 to have
// the limited range of BT.601, so the full range of JPEG is scaled to that.
//
// Timing: a pixel a clock, one clock late.
// Reset: one clock drops the frame.
/* verilator lint_off TIMESCALEMOD */
module pixlock_uvc_yuy2 (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire [ 7:0] height_i,
    input  wire        in_valid_i,
    output wire        in_ready_o,
    input  wire [15:0] in_data_i,
    input  wire        in_last_i,    // of a line
    output reg         out_valid_o,
    input  wire        out_ready_i,
    output reg  [15:0] out_data_o,
    output reg         out_last_o    // of the frame
);
  // 16 + 220 / 256 of luma and 16 + 224 / 256 of chroma, rounded.
  wire [15:0] luma = {in_data_i[7:0], 8'h80} - {3'd0, in_data_i[7:0], 5'd0} - {6'd0, in_data_i[7:0], 2'd0} + 16'h1000;
  wire [10:0] chroma = {in_data_i[15:8], 3'd4} - {3'd0, in_data_i[15:8]} + 11'd128;
  wire unused = &{luma[7:0], chroma[2:0]};
  reg [7:0] y_q;  // from 1

  assign in_ready_o = !out_valid_o || out_ready_i;

  always @(posedge clk_i) begin
    if (in_ready_o) out_valid_o <= in_valid_i;
    if (in_valid_i && in_ready_o) begin
      {out_data_o, out_last_o} <= {chroma[10:3], luma[15:8], in_last_i && y_q == height_i};
      if (in_last_i) y_q <= y_q == height_i ? 8'd1 : y_q + 8'd1;
    end
    if (rst_i) {out_valid_o, y_q} <= 9'd1;
  end
endmodule

// Lets one thing happen at a time: a frame, the loops after it, or a Change-Config. So no setting and no
// result of a loop changes while a frame is inside.
//
// Reset: one clock. The reset values are then applied as by a Change-Config.
/* verilator lint_off TIMESCALEMOD */
module pixlock_isp_control #(
    parameter MAX_WIDTH  = 1280,
    parameter MAX_HEIGHT = 960
) (
    input  wire       clk_i,
    input  wire       rst_i,
    /* verilator lint_off UNUSED */
    input  wire [8*'hCAA0-1:8*'hC800] live_i,  // the setting at address A is at bit 8 * A
    /* verilator lint_on UNUSED */
    input  wire       auto_start_i,  // stream on the reset values
    input  wire       doorbell_i,
    input  wire       copying_i,
    input  wire       standby_i,
    input  wire       waits_i,  // a frame does
    input  wire       framing_i,
    input  wire       framing_error_i,
    input  wire       line_leaves_i,
    input  wire       output_busy_i,
    input  wire       learning_i,  // the loops or the tiles are at work
    input  wire       trigger_i,
    output wire       applies_o,
    output wire       applied_o,
    output reg        valid_o,
    output reg        streams_o,
    output wire       resized_o,
    output wire       frame_starts_o,
    output wire       refuses_o,
    output wire       loops_start_o,
    output reg        measured_o,
    output reg        damaged_o,
    output reg        fresh_o,
    output reg        triggered_o,
    output wire       updates_o,
    output wire       frame_ends_o,
    output wire       idle_o
);
  localparam [2:0] IDLE = 3'd0, COPYING = 3'd1, CHECKING = 3'd2, APPLIED = 3'd3, FRAME = 3'd4, LEARNING = 3'd5;

  wire [11:0] input_width = live_i[8*'hC800+:12];
  wire [10:0] input_height = live_i[8*'hC802+:11];
  wire [11:0] width = live_i[8*'hCA90+:12];
  wire [10:0] height = live_i[8*'hCA92+:11];
  wire [12:0] right = {1'b0, live_i[8*'hCA94+:11]} + width;
  wire [11:0] bottom = live_i[8*'hCA96+:11] + height;

  reg [2:0] state_q;
  reg [10:0] lines_q;  // that have left
  reg [22:0] size_q;  // before the last Change-Config

  wire frame_left = state_q == FRAME && lines_q == height && !framing_i && !framing_error_i && !output_busy_i;

  assign idle_o = state_q == IDLE;
  assign applies_o = idle_o && doorbell_i;
  assign applied_o = state_q == APPLIED;
  assign resized_o = applied_o && size_q != {width, height};
  assign frame_starts_o = idle_o && !doorbell_i && waits_i && streams_o && !standby_i;
  assign refuses_o = idle_o && !doorbell_i && waits_i && !frame_starts_o;
  assign loops_start_o = applied_o || frame_left;
  assign updates_o = state_q == LEARNING;
  assign frame_ends_o = updates_o && !learning_i && measured_o;

  always @(posedge clk_i) begin
    if (line_leaves_i) lines_q <= lines_q + 11'd1;
    if (framing_error_i) damaged_o <= 1'b1;
    case (state_q)
      IDLE:
      if (applies_o) begin
        {state_q, measured_o, triggered_o} <= {COPYING, 2'b00};
      end else if (frame_starts_o) begin
        {state_q, measured_o, damaged_o, fresh_o, triggered_o} <= {FRAME, 3'b100, trigger_i};
        lines_q <= 0;
      end
      COPYING: if (!copying_i) state_q <= CHECKING;
      CHECKING: begin
        valid_o <= {20'd0, input_width} <= MAX_WIDTH && {21'd0, input_height} <= MAX_HEIGHT &&
                   !(input_width[0] || input_height[0] || width[0] || height[0]) && |width[11:4] &&
                   |height[10:4] && right <= {1'b0, input_width} && bottom <= {1'b0, input_height};
        state_q <= APPLIED;
      end
      APPLIED: {state_q, streams_o, size_q} <= {LEARNING, valid_o && (doorbell_i || auto_start_i), width, height};
      FRAME: if (frame_left) state_q <= LEARNING;
      default: if (!learning_i) state_q <= IDLE;
    endcase
    if (rst_i) {state_q, size_q, streams_o, measured_o, damaged_o, triggered_o, fresh_o} <= {COPYING, 28'd1};
  end
endmodule

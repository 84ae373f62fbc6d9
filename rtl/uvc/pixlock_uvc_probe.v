// UVC's probe and commit controls, by which the host chooses a mode. A mode is {raw, size[2:0], pace[1:0]}:
// YUY2 or MJPEG, one of the six sizes from the largest down, and a frame-rate divider of 1, 2, 3 or 6. What the
// host asks for becomes the nearest mode that exists.
//
// Timing: the data must have ended four clocks before a set. data_o follows the other inputs by three.
// Reset: one clock, to the largest MJPEG at the full rate.
/* verilator lint_off TIMESCALEMOD */
module pixlock_uvc_probe #(
    parameter       FRAME_RATE   = 30,
    parameter       QUEUE_BYTES  = 131072,
    parameter       WITH_RESIZE  = 1,
    parameter       WITH_YUY2    = 1,
    parameter [5:0] FASTEST_YUY2 = 6'b01_01_00
) (
    input  wire       clk_i,
    input  wire       rst_i,
    input  wire       bulk_i,
    input  wire [7:0] byte_i,     // a pulse for each of the first eight that the host sends
    input  wire [7:0] data_i,
    input  wire       commit_i,   // the control is commit, and not probe
    input  wire       set_i,
    input  wire [2:0] request_i,  // the low bits of GET_CUR, GET_MIN, GET_MAX or GET_DEF
    input  wire [5:0] offset_i,
    output reg  [7:0] data_o,
    output reg  [5:0] mode_o      // the committed one
);
  localparam [2:0] GET_MIN = 3'd2, GET_MAX = 3'd3, GET_DEF = 3'd7;

  function [31:0] interval(input integer half_frames);
    interval = 5_000_000 * half_frames / FRAME_RATE;
  endfunction
  function [1:0] fastest(input [3:0] format);
    fastest = !format[3] ? 2'd0 : format[1] ? FASTEST_YUY2[5:4] : format[2] && !format[0] ? FASTEST_YUY2[3:2] :
              FASTEST_YUY2[1:0];
  endfunction

  // Halfway between neighbours. Bits 31:16 are enough to tell them apart.
  localparam [31:0] SECOND = interval(3), THIRD = interval(5), FOURTH = interval(9);

  reg raw_q, small_q;
  reg [2:0] index_q, size_q;
  reg [1:0] asked_pace_q, least_pace_q, pace_q;
  reg [5:0] probed_q, shown_q;

  always @(posedge clk_i) begin
    if (byte_i[2]) raw_q <= WITH_YUY2 != 0 && data_i == 8'd2;
    if (byte_i[3]) {small_q, index_q} <= {data_i[7:3] == 5'd0, data_i[2:0]};
    if (byte_i[6]) begin
      asked_pace_q <= data_i >= FOURTH[23:16] ? 2'd3 : data_i >= THIRD[23:16] ? 2'd2 : {1'b0, data_i >= SECOND[23:16]};
    end
    if (byte_i[7] && data_i != 8'd0) asked_pace_q <= 2'd3;

    if (raw_q) size_q <= small_q && index_q[2:1] == 2'b01 ? {2'b10, index_q[0]} : 3'd3;
    else size_q <= WITH_RESIZE != 0 && small_q && index_q != 3'd0 && index_q != 3'd7 ? index_q - 3'd1 : 3'd0;
    least_pace_q <= fastest({raw_q, size_q});
    pace_q <= asked_pace_q > least_pace_q ? asked_pace_q : least_pace_q;

    if (set_i && commit_i) mode_o <= {raw_q, size_q, pace_q};
    if (set_i && !commit_i) probed_q <= {raw_q, size_q, pace_q};
    if (rst_i) {mode_o, probed_q} <= 0;
  end

  wire raw = WITH_YUY2 != 0 && shown_q[5];
  wire [2:0] size = WITH_RESIZE != 0 ? shown_q[4:2] : 3'd0;
  wire [31:0] period = shown_q[1] ? (shown_q[0] ? interval(12) : interval(6)) : shown_q[0] ? interval(4) : interval(2);
  wire [1:0] packet = raw ? 2'd3 : size >= 3'd3 ? {1'b0, shown_q[1:0] == 2'd0} : ~shown_q[1:0];
  wire [31:0] largest_frame = !raw ? QUEUE_BYTES : !size[2] ? 2 * 176 * 144 : !size[0] ? 2 * 160 * 120 : 2 * 128 * 96;
  // A bulk payload is always shorter than this, so that only a short packet ends it. Small and slow modes ask
  // for less of the bus, since a host gives up on a mode whose packets it cannot schedule.
  wire [31:0] largest_payload = bulk_i ? QUEUE_BYTES + 4 : {22'd0, packet, 8'hFF};
  reg [15:0] word_q;

  always @(posedge clk_i) begin
    case (request_i)
      GET_MIN: shown_q <= {probed_q[5:2], fastest(probed_q[5:2])};
      GET_MAX: shown_q <= {probed_q[5:2], 2'd3};
      GET_DEF: shown_q <= 0;
      default: shown_q <= commit_i ? mode_o : probed_q;
    endcase
    case (offset_i[4:1])
      4'd1: word_q <= {5'd0, raw ? size - 3'd2 : size + 3'd1, 6'd0, raw, !raw};
      4'd2: word_q <= period[15:0];
      4'd3: word_q <= period[31:16];
      4'd9: word_q <= largest_frame[15:0];
      4'd10: word_q <= largest_frame[31:16];
      4'd11: word_q <= largest_payload[15:0];
      4'd12: word_q <= largest_payload[31:16];
      4'd13: word_q <= 16'h6C00;  // the clock, 48 MHz
      4'd14: word_q <= 16'h02DC;
      4'd15: word_q <= 16'h0003;  // the header's FID and EOF are in use
      default: word_q <= 0;  // also bytes 32 and 33
    endcase
    data_o <= offset_i[0] ? word_q[15:8] : word_q[7:0];
  end

  wire unused = &{byte_i[5:4], byte_i[1:0], offset_i[5]};
endmodule

// Stage `crossing`: all that passes between the USB clock and the video clock. The frames' bytes come this way,
// and the reset, the host's mode and its controls go the other.
//
// A stream starts and stops by a handshake, so the video side sees every stop, however slow its clock.
//
// Timing: open_o is high once the video side knows of the stream, and falls a clock after streaming_i.
// Reset: as pixlock_uvc_device's.
/* verilator lint_off TIMESCALEMOD */
module pixlock_uvc_crossing #(
    parameter WIDTH         = 640,
    parameter HEIGHT        = 480,
    parameter WITH_RESIZE   = 1,
    parameter WITH_YUY2     = 1,
    parameter WITH_CONTROLS = 1
) (
    input  wire        clk_i,
    input  wire        rst_i,  // from a flip-flop
    input  wire        streaming_i,
    input  wire [ 5:0] mode_i,
    input  wire [ 1:0] packet_i,
    output reg         open_o,
    input  wire        control_valid_i,
    input  wire [18:0] control_i,
    output wire        out_valid_o,
    input  wire        out_ready_i,
    output wire [ 9:0] out_data_o,
    input  wire        video_clk_i,
    output wire        video_rst_o,
    input  wire        in_valid_i,
    output wire        in_ready_o,
    input  wire [ 9:0] in_data_i,
    output wire        streaming_o,
    output wire        yuy2_o,
    output reg  [10:0] width_o,
    output reg  [10:0] height_o,
    output wire [ 2:0] divider_o,
    output wire [ 9:0] budget_o,
    output wire        control_valid_o,
    output wire [18:0] control_o
);
  reg asks_q, stops_q, clear_q;
  reg [7:0] offered_q;
  wire known, raw, control_valid;
  wire [2:0] size;
  wire [1:0] pace, packet;

  always @(posedge clk_i) begin
    clear_q <= rst_i;
    if (!asks_q && !known) {asks_q, stops_q, offered_q} <= {streaming_i, 1'b0, mode_i, packet_i};
    if (asks_q && !streaming_i) stops_q <= 1'b1;
    if (known && stops_q) asks_q <= 1'b0;
    open_o <= asks_q && known && streaming_i && !stops_q;
    if (rst_i) {asks_q, open_o} <= 0;
  end

  pixlock_cdc_sync #(.WIDTH(2)) to_video (
      .clk_i(video_clk_i), .async_i({rst_i, asks_q}), .sync_o({video_rst_o, streaming_o})
  );
  pixlock_cdc_sync to_usb (.clk_i(clk_i), .async_i(streaming_o), .sync_o(known));
  // It changes only while neither side has a stream.
  pixlock_cdc_steady #(.WIDTH(8)) chosen (.steady_i(offered_q), .steady_o({raw, size, pace, packet}));

  assign yuy2_o    = WITH_YUY2 != 0 && raw;
  assign divider_o = &pace ? 3'd6 : {1'b0, pace} + 3'd1;
  assign budget_o  = {packet, 8'hFC};

  always @* begin
    case (WITH_RESIZE != 0 ? size : 3'd0)
      3'd0: {width_o, height_o} = {WIDTH[10:0], HEIGHT[10:0]};
      3'd1: {width_o, height_o} = {11'd352, 11'd288};
      3'd2: {width_o, height_o} = {11'd320, 11'd240};
      3'd3: {width_o, height_o} = {11'd176, 11'd144};
      3'd4: {width_o, height_o} = {11'd160, 11'd120};
      default: {width_o, height_o} = {11'd128, 11'd96};
    endcase
  end

  pixlock_cdc_stream #(.BITS(10)) bytes (
      .in_clk_i(video_clk_i), .in_rst_i(video_rst_o), .in_valid_i(in_valid_i), .in_ready_o(in_ready_o),
      .in_data_i(in_data_i), .clk_i(clk_i), .rst_i(rst_i), .out_valid_o(out_valid_o), .out_ready_i(out_ready_i),
      .out_data_o(out_data_o)
  );
  pixlock_cdc_event #(.WIDTH(19)) controls (
      .source_clk_i(clk_i), .clear_i(clear_q), .valid_i(control_valid_i), .data_i(control_i), .clk_i(video_clk_i),
      .valid_o(control_valid), .data_o(control_o)
  );

  // The clear may make a false event, which comes after the reset has.
  assign control_valid_o = WITH_CONTROLS != 0 && control_valid && !video_rst_o;
endmodule

// A USB webcam with no CPU: AXI4-Stream 4:2:2 video in, and D+ and D- out. docs/designs/uvc.md is its manual.
//
// Timing: clk_i is 48 MHz. The video has a clock of its own, and takes two clocks a pixel. s_axis_tready never
// waits for the host: a frame that cannot be sent is dropped whole.
// Reset: rst_i for eight clocks of the slower clock, with both running.
/* verilator lint_off TIMESCALEMOD */
module pixlock_uvc #(
    parameter            VENDOR_ID        = 'h1209,
    parameter            PRODUCT_ID       = 'h0001,
    parameter [8*31-1:0] NAME             = "pixlock camera",
    parameter            MILLIAMPS        = 500,
    parameter            WIDTH            = 640,
    parameter            HEIGHT           = 480,
    parameter            FRAME_RATE       = 30,
    parameter            QUEUE_BYTES      = 131072,
    parameter            SAMPLE_RATE      = 8000,
    parameter            WITH_ISOCHRONOUS = 1,
    parameter            WITH_BULK        = 1,
    parameter            WITH_RESIZE      = 1,
    parameter            WITH_YUY2        = 1,
    parameter            WITH_MICROPHONE  = 1,
    parameter            WITH_BUTTON      = 1,
    parameter            WITH_CONTROLS    = 0
) (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        usb_dp_i,
    input  wire        usb_dn_i,
    output wire        usb_dp_o,
    output wire        usb_dn_o,
    output wire        usb_drive_o,
    output wire        usb_pull_up_o,
    input  wire        bulk_i,            // if both transfer types are built; taken during a reset
    input  wire        button_i,
    input  wire        audio_valid_i,
    input  wire [15:0] audio_data_i,
    output wire        configured_o,
    output wire        suspended_o,
    output wire [15:0] dropped_o,

    // All of these belong to video_clk_i.
    input  wire        video_clk_i,
    output wire        video_rst_o,
    input  wire [10:0] width_i,           // of the source
    input  wire [10:0] height_i,
    input  wire [ 6:0] quality_i,         // 0 for rate control
    input  wire        s_axis_tvalid,
    output wire        s_axis_tready,
    input  wire [15:0] s_axis_tdata,      // {Cb, Y} for even pixels, {Cr, Y} for odd ones
    input  wire        s_axis_tuser,      // a frame's first pixel
    input  wire        s_axis_tlast,      // a line's last pixel
    output reg         streaming_o,       // frames are wanted
    output wire        control_valid_o,
    output wire [ 2:0] control_number_o,
    output wire [15:0] control_value_o
);
  /* verilator lint_off PINCONNECTEMPTY */
  generate
    if (WIDTH % 2 != 0 || (WITH_RESIZE != 0 && (WIDTH < 352 || HEIGHT < 288)))
      WIDTH_must_be_even_and_WITH_RESIZE_needs_352_by_288 bad_size ();
  endgenerate

  wire asked, raw, abort, rate_ready, owes_abort, file_byte, file_last, sheds;
  wire [1:0] halvings;
  wire [10:0] to_width, to_height;
  wire [9:0] budget;
  wire [2:0] divider;
  reg [10:0] width_q, height_q;
  reg runs_q, suits_q;

  // A new size of the source starts the stream anew. Frames are wanted once the encoder has its first tables.
  always @(posedge video_clk_i) begin
    {width_q, height_q} <= {width_i, height_i};
    runs_q      <= asked && !video_rst_o && {width_q, height_q} == {width_i, height_i};
    streaming_o <= asked && !video_rst_o && {width_q, height_q} == {width_i, height_i} && runs_q &&
                   (streaming_o || rate_ready);
    if (runs_q) begin
      suits_q <= WITH_RESIZE == 0 ? {width_q, height_q} == {to_width, to_height} :
                 !width_q[0] && width_q >= to_width && height_q >= to_height && {4'd0, height_q} <= {to_height, 4'd0};
    end
  end

  wire clear = !runs_q || abort;
  wire gate_valid, gate_ready, gate_first, gate_last, small_valid, small_ready, small_first, small_last;
  wire [15:0] gate_data, small_data;

  pixlock_uvc_gate gate (
      .clk_i(video_clk_i), .rst_i(video_rst_o), .streaming_i(streaming_o), .divider_i(divider), .width_i(width_q),
      .height_i(height_q), .suits_i(suits_q), .free_i(rate_ready && !owes_abort), .done_i(file_byte && file_last),
      .in_valid_i(s_axis_tvalid), .in_ready_o(s_axis_tready), .in_data_i(s_axis_tdata), .in_first_i(s_axis_tuser),
      .in_last_i(s_axis_tlast), .out_valid_o(gate_valid), .out_ready_i(gate_ready), .out_data_o(gate_data),
      .out_first_o(gate_first), .out_last_o(gate_last), .abort_o(abort)
  );

  generate
    if (WITH_RESIZE != 0) begin : with_resize
      pixlock_resize #(.MAX_WIDTH(WIDTH)) resize (
          .clk_i(video_clk_i), .rst_i(clear), .width_i(width_q), .to_width_i(to_width), .height_i(height_q),
          .to_height_i(to_height), .in_valid_i(gate_valid), .in_ready_o(gate_ready), .in_data_i(gate_data),
          .in_first_i(gate_first), .in_last_i(gate_last), .out_valid_o(small_valid), .out_ready_i(small_ready),
          .out_data_o(small_data), .out_first_o(small_first), .out_last_o(small_last)
      );
    end else begin : without_resize
      assign {small_valid, small_data, small_first, small_last} = {gate_valid, gate_data, gate_first, gate_last};
      assign gate_ready = small_ready;
    end
  endgenerate

  function [7:0] softened(input [7:0] sample, input [1:0] shift);
    softened = ($signed(sample ^ 8'd128) >>> shift) ^ 8'sh80;
  endfunction

  wire table_valid, table_ready, encoder_ready, jpeg_valid, jpeg_last, yuy2_ready, yuy2_valid, yuy2_last, word_ready;
  wire [6:0] table_addr;
  wire [7:0] table_data;
  wire [31:0] jpeg_data;
  wire [3:0] jpeg_keep;
  wire [15:0] yuy2_data;
  wire unused = jpeg_keep[0];

  assign small_ready = raw ? yuy2_ready : encoder_ready;

  pixlock_uvc_rate #(.FRAME_RATE(FRAME_RATE), .QUEUE_BYTES(QUEUE_BYTES)) rate (
      .clk_i(video_clk_i), .rst_i(!runs_q), .fixed_i(quality_i), .budget_i(budget), .divider_i(divider),
      .byte_i(file_byte && !raw), .last_i(file_last), .abort_i(abort), .sheds_o(sheds), .ready_o(rate_ready),
      .quality_o(), .halvings_o(halvings), .table_valid_o(table_valid), .table_ready_i(table_ready),
      .table_addr_o(table_addr), .table_data_o(table_data)
  );
  pixlock_encoder #(.MAX_WIDTH((WIDTH + 15) / 16 * 16), .WITH_RESTART(0)) encoder (
      .clk_i(video_clk_i), .rst_i(clear), .width_i({5'd0, to_width}), .height_i({5'd0, to_height}), .sampling_i(2'd0),
      .restart_interval_i(16'd0), .table_valid_i(table_valid), .table_ready_o(table_ready), .table_addr_i(table_addr),
      .table_data_i(table_data), .s_axis_tvalid(small_valid && !raw), .s_axis_tready(encoder_ready),
      .s_axis_tdata({softened(small_data[15:8], halvings), softened(small_data[7:0], halvings)}),
      .s_axis_tuser(small_first), .s_axis_tlast(small_last), .m_axis_tvalid(jpeg_valid), .m_axis_tready(word_ready),
      .m_axis_tdata(jpeg_data), .m_axis_tkeep(jpeg_keep), .m_axis_tlast(jpeg_last), .busy_o(), .error_o()
  );
  pixlock_uvc_yuy2 yuy2 (
      .clk_i(video_clk_i), .rst_i(clear), .height_i(to_height[7:0]), .in_valid_i(small_valid && raw),
      .in_ready_o(yuy2_ready), .in_data_i(small_data), .in_last_i(small_last), .out_valid_o(yuy2_valid),
      .out_ready_i(word_ready), .out_data_o(yuy2_data), .out_last_o(yuy2_last)
  );

  wire byte_valid, byte_ready, byte_last, byte_bad;
  wire [7:0] byte_data;

  pixlock_uvc_serializer serializer (
      .clk_i(video_clk_i), .rst_i(video_rst_o), .abort_i(abort), .in_valid_i(runs_q && (raw ? yuy2_valid : jpeg_valid)),
      .in_ready_o(word_ready), .in_data_i({jpeg_data[31:16], raw ? yuy2_data : jpeg_data[15:0]}),
      .in_keep_i(raw ? 3'b001 : jpeg_keep[3:1]), .in_last_i(raw ? yuy2_last : jpeg_last), .in_bad_i(sheds),
      .byte_o(file_byte), .last_o(file_last), .busy_o(owes_abort), .out_valid_o(byte_valid),
      .out_ready_i(byte_ready), .out_data_o(byte_data), .out_last_o(byte_last), .out_bad_o(byte_bad)
  );
  pixlock_uvc_device #(
      .VENDOR_ID(VENDOR_ID), .PRODUCT_ID(PRODUCT_ID), .NAME(NAME), .MILLIAMPS(MILLIAMPS), .WIDTH(WIDTH),
      .HEIGHT(HEIGHT), .FRAME_RATE(FRAME_RATE), .QUEUE_BYTES(QUEUE_BYTES), .SAMPLE_RATE(SAMPLE_RATE),
      .WITH_ISOCHRONOUS(WITH_ISOCHRONOUS), .WITH_BULK(WITH_BULK), .WITH_RESIZE(WITH_RESIZE), .WITH_YUY2(WITH_YUY2),
      .WITH_MICROPHONE(WITH_MICROPHONE), .WITH_BUTTON(WITH_BUTTON), .WITH_CONTROLS(WITH_CONTROLS)
  ) device (
      .clk_i(clk_i), .rst_i(rst_i), .usb_dp_i(usb_dp_i), .usb_dn_i(usb_dn_i), .usb_dp_o(usb_dp_o), .usb_dn_o(usb_dn_o),
      .usb_drive_o(usb_drive_o), .usb_pull_up_o(usb_pull_up_o), .bulk_i(bulk_i), .button_i(button_i),
      .audio_valid_i(audio_valid_i), .audio_data_i(audio_data_i), .configured_o(configured_o),
      .suspended_o(suspended_o), .dropped_o(dropped_o), .video_clk_i(video_clk_i), .video_rst_o(video_rst_o),
      .s_axis_tvalid(byte_valid), .s_axis_tready(byte_ready), .s_axis_tdata(byte_data), .s_axis_tlast(byte_last),
      .s_axis_tuser(byte_bad), .streaming_o(asked), .yuy2_o(raw), .width_o(to_width), .height_o(to_height),
      .divider_o(divider), .budget_o(budget), .control_valid_o(control_valid_o), .control_number_o(control_number_o),
      .control_value_o(control_value_o)
  );
endmodule

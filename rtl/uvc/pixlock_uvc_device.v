// The USB side of the camera, for any source of JPEG files: a full-speed UVC device with no CPU.
// docs/designs/uvc.md is its manual.
//
// Timing: clk_i is 48 MHz. The source has a clock of its own, which may stop, though a control that the host
// sets meanwhile is lost. s_axis_tready never waits for the host: it is low only while bytes come faster than 24
// million a second.
// Reset: rst_i for eight clocks of the slower clock, with both running. The pull-up stays off for 21 us more, so
// that the hub sees the device leave.
/* verilator lint_off TIMESCALEMOD */
module pixlock_uvc_device #(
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
    input  wire        s_axis_tvalid,
    output wire        s_axis_tready,
    input  wire [ 7:0] s_axis_tdata,
    input  wire        s_axis_tlast,      // ends a frame
    input  wire        s_axis_tuser,      // with tlast: drop it
    output wire        streaming_o,       // while it is high the next five are steady
    output wire        yuy2_o,
    output wire [10:0] width_o,
    output wire [10:0] height_o,
    output wire [ 2:0] divider_o,
    output wire [ 9:0] budget_o,          // bytes a millisecond
    output wire        control_valid_o,
    output wire [ 2:0] control_number_o,
    output wire [15:0] control_value_o
);
  localparam integer SWITCHES = WITH_ISOCHRONOUS | WITH_BULK | WITH_RESIZE | WITH_YUY2 | WITH_MICROPHONE |
      WITH_BUTTON | WITH_CONTROLS;

  // A module that does not exist is how Verilog-2005 stops elaboration with a reason.
  generate
    if (SWITCHES >> 1 != 0) each_WITH_parameter_must_be_0_or_1 bad_switch ();
    if (WITH_ISOCHRONOUS + WITH_BULK == 0) WITH_ISOCHRONOUS_or_WITH_BULK_must_be_1 bad_transfer ();
    if (WIDTH < 1 || WIDTH > 2047 || HEIGHT < 1 || HEIGHT > 2047) WIDTH_and_HEIGHT_must_be_from_1_to_2047 bad_size ();
    if (FRAME_RATE < 5 || FRAME_RATE > 60) FRAME_RATE_must_be_from_5_to_60 bad_rate ();
    if (SAMPLE_RATE < 8000 || SAMPLE_RATE > 32000) SAMPLE_RATE_must_be_from_8000_to_32000 bad_sound ();
    if (QUEUE_BYTES < 1024 || QUEUE_BYTES != 1 << $clog2(QUEUE_BYTES))
      QUEUE_BYTES_must_be_a_power_of_2_from_1024 bad_queue ();
    if (WITH_YUY2 != 0 && (WITH_RESIZE == 0 || QUEUE_BYTES < 65536))
      WITH_YUY2_needs_WITH_RESIZE_and_a_queue_of_65536_bytes bad_yuy2 ();
    if (MILLIAMPS < 0 || MILLIAMPS > 500) MILLIAMPS_must_be_from_0_to_500 bad_current ();
    if (NAME == 0) NAME_must_not_be_empty bad_name ();
  endgenerate

  wire bus_reset, rx_start, rx_valid, rx_bit, rx_end, rx_error, tx_valid, tx_bit, tx_taken, tx_done;
  wire rx_byte, rx_done, rx_good, send, next, setup, receiving, received, moving, streaming, listening;
  wire [3:0] rx_pid, tx_pid, selected, start, delivered, ready, more;
  wire [7:0] rx_data, request_data, payload_data, button_data, sound_data;
  wire [9:0] index;
  wire [6:0] new_address;
  wire [5:0] mode;
  wire [1:0] packet_size;
  wire [2:1] halted, restart;
  wire request_stall, control_valid;
  wire [18:0] control;
  reg [10:0] detached_q;  // clocks
  reg [7:0] tx_data_q;
  reg tx_more_q, bulk_q, rst_q;

  wire bulk = WITH_ISOCHRONOUS == 0 || (WITH_BULK != 0 && bulk_q);
  assign usb_pull_up_o = detached_q[10];

  always @(posedge clk_i) begin
    if (rst_i) bulk_q <= bulk_i;
    if (!usb_pull_up_o) detached_q <= detached_q + 11'd1;
    if (rst_i) detached_q <= 0;
    rst_q     <= rst_i;
    tx_more_q <= |(more & selected);
    tx_data_q <= {8{selected[0]}} & request_data | {8{selected[1]}} & payload_data |
                 {8{selected[2]}} & button_data | {8{selected[3]}} & sound_data;
  end

  pixlock_usb_line line (
      .clk_i(clk_i), .rst_i(rst_i), .dp_i(usb_dp_i), .dn_i(usb_dn_i), .dp_o(usb_dp_o), .dn_o(usb_dn_o),
      .drive_o(usb_drive_o), .rx_start_o(rx_start), .rx_valid_o(rx_valid), .rx_bit_o(rx_bit), .rx_end_o(rx_end),
      .rx_error_o(rx_error), .tx_valid_i(tx_valid), .tx_bit_i(tx_bit), .tx_taken_o(tx_taken), .tx_done_o(tx_done),
      .reset_o(bus_reset), .suspended_o(suspended_o)
  );
  pixlock_usb_packet packet (
      .clk_i(clk_i), .rst_i(bus_reset), .rx_start_i(rx_start), .rx_valid_i(rx_valid), .rx_bit_i(rx_bit),
      .rx_end_i(rx_end), .rx_error_i(rx_error), .tx_valid_o(tx_valid), .tx_bit_o(tx_bit), .tx_taken_i(tx_taken),
      .pid_o(rx_pid), .byte_o(rx_byte), .data_o(rx_data), .done_o(rx_done), .good_o(rx_good), .send_i(send),
      .pid_i(tx_pid), .more_i(tx_more_q), .data_i(tx_data_q), .next_o(next)
  );
  pixlock_usb_transaction transaction (
      .clk_i(clk_i), .rst_i(bus_reset), .rx_start_i(rx_start), .pid_i(rx_pid), .byte_i(rx_byte), .data_i(rx_data),
      .done_i(rx_done), .good_i(rx_good), .send_o(send), .pid_o(tx_pid), .next_i(next), .tx_done_i(tx_done),
      .enabled_i({WITH_MICROPHONE != 0 && listening, WITH_BUTTON != 0 && configured_o,
                  bulk ? configured_o : streaming, 1'b1}),
      .isochronous_i({2'b10, !bulk, 1'b0}), .stall_i({1'b0, halted, request_stall}), .ready_i(ready),
      .restart_i({1'b0, restart, 1'b0}), .moving_i(moving), .new_address_i(new_address), .selected_o(selected),
      .start_o(start), .delivered_o(delivered), .index_o(index), .setup_o(setup), .receiving_o(receiving),
      .received_o(received)
  );
  pixlock_uvc_request #(
      .VENDOR_ID(VENDOR_ID), .PRODUCT_ID(PRODUCT_ID), .NAME(NAME), .MILLIAMPS(MILLIAMPS), .WIDTH(WIDTH),
      .HEIGHT(HEIGHT), .FRAME_RATE(FRAME_RATE), .QUEUE_BYTES(QUEUE_BYTES), .SAMPLE_RATE(SAMPLE_RATE),
      .WITH_ISOCHRONOUS(WITH_ISOCHRONOUS), .WITH_BULK(WITH_BULK), .WITH_RESIZE(WITH_RESIZE), .WITH_YUY2(WITH_YUY2),
      .WITH_MICROPHONE(WITH_MICROPHONE), .WITH_BUTTON(WITH_BUTTON), .WITH_CONTROLS(WITH_CONTROLS)
  ) request (
      .clk_i(clk_i), .rst_i(rst_i), .bus_reset_i(bus_reset), .bulk_i(bulk), .setup_i(setup), .receiving_i(receiving),
      .received_i(received), .byte_i(rx_byte), .data_i(rx_data), .index_i(index), .delivered_i(delivered[0]),
      .polled_i(start[1]),
      .stall_o(request_stall), .ready_o(ready[0]), .more_o(more[0]), .data_o(request_data), .moving_o(moving),
      .new_address_o(new_address), .configured_o(configured_o), .halted_o(halted), .restart_o(restart),
      .streaming_o(streaming), .mode_o(mode), .packet_o(packet_size), .listening_o(listening),
      .control_valid_o(control_valid), .control_number_o(control[18:16]), .control_value_o(control[15:0])
  );

  wire open, byte_valid, byte_ready, byte_last, byte_bad, frame, far, empty, take, keep, close;
  wire [7:0] byte_data, queue_data;
  wire [9:0] left;

  pixlock_uvc_crossing #(
      .WIDTH(WIDTH), .HEIGHT(HEIGHT), .WITH_RESIZE(WITH_RESIZE), .WITH_YUY2(WITH_YUY2), .WITH_CONTROLS(WITH_CONTROLS)
  ) crossing (
      .clk_i(clk_i), .rst_i(rst_q), .streaming_i(streaming), .mode_i(mode), .packet_i(packet_size),
      .open_o(open), .control_valid_i(control_valid), .control_i(control), .out_valid_o(byte_valid),
      .out_ready_i(byte_ready), .out_data_o({byte_bad, byte_last, byte_data}), .video_clk_i(video_clk_i),
      .video_rst_o(video_rst_o), .in_valid_i(s_axis_tvalid), .in_ready_o(s_axis_tready),
      .in_data_i({s_axis_tuser, s_axis_tlast, s_axis_tdata}), .streaming_o(streaming_o), .yuy2_o(yuy2_o),
      .width_o(width_o), .height_o(height_o), .divider_o(divider_o), .budget_o(budget_o),
      .control_valid_o(control_valid_o), .control_o({control_number_o, control_value_o})
  );
  pixlock_uvc_queue #(.ADDR_BITS($clog2(QUEUE_BYTES))) queue (
      .clk_i(clk_i), .rst_i(rst_q), .open_i(open), .in_valid_i(byte_valid), .in_ready_o(byte_ready),
      .in_data_i(byte_data), .in_last_i(byte_last), .in_bad_i(byte_bad), .frame_o(frame), .data_o(queue_data),
      .left_o(left), .far_o(far), .empty_o(empty), .take_i(take), .rewind_i(start[1]), .keep_i(keep),
      .close_i(close), .dropped_o(dropped_o)
  );
  pixlock_uvc_payload payload (
      .clk_i(clk_i), .open_i(open), .bulk_i(bulk), .packet_i(packet_size), .start_i(start[1]),
      .next_i(next && selected[1]), .delivered_i(delivered[1]), .index_i(index), .ready_o(ready[1]),
      .more_o(more[1]), .data_o(payload_data), .frame_i(frame), .data_i(queue_data), .left_i(left), .far_i(far),
      .empty_i(empty), .take_o(take), .keep_o(keep), .close_o(close)
  );

  assign ready[3] = 1'b1;
  wire unused = &{start[0], start[3], delivered[3]};

  generate
    if (WITH_BUTTON != 0) begin : with_button
      pixlock_uvc_button button (
          .clk_i(clk_i), .open_i(configured_o), .pressed_i(button_i), .start_i(start[2]), .delivered_i(delivered[2]),
          .index_i(index[2:0]), .ready_o(ready[2]), .more_o(more[2]), .data_o(button_data)
      );
    end else begin : without_button
      wire unused_button = &{button_i, start[2], delivered[2]};
      assign {ready[2], more[2], button_data} = 0;
    end

    if (WITH_MICROPHONE != 0) begin : with_microphone
      pixlock_uvc_microphone #(.SAMPLE_RATE(SAMPLE_RATE)) microphone (
          .clk_i(clk_i), .open_i(listening), .sample_valid_i(audio_valid_i), .sample_i(audio_data_i),
          .next_i(next && selected[3]), .index_i(index[6:0]), .more_o(more[3]), .data_o(sound_data)
      );
    end else begin : without_microphone
      wire unused_sound = &{audio_valid_i, audio_data_i};
      assign {more[3], sound_data} = 0;
    end
  endgenerate
endmodule

// A whole webcam: a Bayer sensor's pins in, through the ISP, and USB out. docs/designs/uvc.md is its manual.
//
// An open-drain pin is an input and a *_low_o.
//
// Timing: clk_i is 48 MHz. pixclk_in_i may have up to half the rate of video_clk_i.
// Reset: rst_i for eight clocks of the slower of clk_i and video_clk_i.
/* verilator lint_off TIMESCALEMOD */
module pixlock_webcam #(
    parameter            VENDOR_ID        = 'h1209,
    parameter            PRODUCT_ID       = 'h0001,
    parameter [8*31-1:0] NAME             = "pixlock camera",
    parameter            MILLIAMPS        = 500,
    parameter            SENSOR_WIDTH     = 640,
    parameter            SENSOR_HEIGHT    = 480,
    parameter            LINE_RATE        = 15750,  // the sensor's lines in a second
    parameter            WIDTH            = 640,
    parameter            HEIGHT           = 480,
    parameter            FRAME_RATE       = 30,
    parameter            QUEUE_BYTES      = 65536,  // so that the ISP has room beside it in an ECP5-45F
    parameter            SAMPLE_RATE      = 8000,
    parameter            WITH_ISOCHRONOUS = 1,
    parameter            WITH_BULK        = 1,
    parameter            WITH_RESIZE      = 1,
    parameter            WITH_YUY2        = 1,
    parameter            WITH_MICROPHONE  = 1,
    parameter            WITH_BUTTON      = 1,
    parameter            WITH_SHADING     = 0       // needs a grid, through the setup port
) (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        usb_dp_i,
    input  wire        usb_dn_i,
    output wire        usb_dp_o,
    output wire        usb_dn_o,
    output wire        usb_drive_o,
    output wire        usb_pull_up_o,
    input  wire        bulk_i,
    input  wire        button_i,
    input  wire        audio_valid_i,
    input  wire [15:0] audio_data_i,
    output wire        configured_o,
    output wire        suspended_o,
    output wire [15:0] dropped_o,

    input  wire        pixclk_in_i,
    input  wire        fv_in_i,
    input  wire        lv_in_i,
    input  wire [11:0] din_i,
    input  wire        m_sclk_i,
    input  wire        m_sdata_i,

    // All of these belong to video_clk_i.
    input  wire        video_clk_i,
    output wire        m_sclk_low_o,
    output wire        m_sdata_low_o,
    output wire        reset_out_no,
    output reg         trigger_out_o,    // the sensor is to send frames
    input  wire [ 6:0] quality_i,
    input  wire        setup_valid_i,    // writes to the ISP's registers, for a sensor that needs them
    output wire        setup_ready_o,
    input  wire [15:0] setup_address_i,
    input  wire [15:0] setup_data_i
);
  /* verilator lint_off PINCONNECTEMPTY */
  generate
    if (SENSOR_WIDTH < WIDTH || SENSOR_HEIGHT < HEIGHT) the_sensor_must_be_no_smaller_than_WIDTH_by_HEIGHT too_small ();
    if (SENSOR_WIDTH % 2 + SENSOR_HEIGHT % 2 != 0 || SENSOR_WIDTH > 2046 || SENSOR_HEIGHT > 1536)
      the_sensor_must_have_even_sides_of_up_to_2046_by_1536 bad_sensor ();
    if (WITH_RESIZE == 0 && (SENSOR_WIDTH != WIDTH || SENSOR_HEIGHT != HEIGHT))
      a_sensor_of_another_size_needs_WITH_RESIZE no_resize ();
  endgenerate

  /* verilator lint_off UNUSED */
  wire [8*'hCAA0-1:8*'hC800] live;  // the setting at address A is at bit 8 * A
  wire [23:0] out_data;
  /* verilator lint_on UNUSED */
  wire video_rst, wanted, control_valid, bus_valid, bus_ready, bus_done;
  wire restart, booting, idle, configured, streams, configuring, learnt, setting_up, scl, sda, scl_high, sda_high;
  wire in_valid, in_ready, in_first, in_last, out_valid, out_ready, out_first, out_last, cut, overrun;
  wire [2:0] control_number;
  wire [9:0] sensor_gain;
  wire [11:0] in_data;
  wire [15:0] control_value, sensor_time;
  wire [31:0] bus;

  wire rst = video_rst || restart || booting;
  wire generates = live[8*'hC88C+8+:4] == 4'd2;

  assign {m_sclk_low_o, m_sdata_low_o, reset_out_no} = {!scl_high, !sda_high, !video_rst};

  // The sensor rests while no host wants its frames.
  always @(posedge video_clk_i) trigger_out_o <= wanted && streams && !configuring && !setting_up && !generates;

  pixlock_cdc_sync #(.WIDTH(2)) pins (.clk_i(video_clk_i), .async_i({m_sclk_i, m_sdata_i}), .sync_o({scl, sda}));

  pixlock_webcam_controls #(.SENSOR_WIDTH(SENSOR_WIDTH), .SENSOR_HEIGHT(SENSOR_HEIGHT), .LINE_RATE(LINE_RATE)) controls (
      .clk_i(video_clk_i), .rst_i(video_rst), .control_valid_i(control_valid), .control_number_i(control_number),
      .control_value_i(control_value), .setup_valid_i(setup_valid_i), .setup_ready_o(setup_ready_o),
      .setup_i({setup_address_i, setup_data_i}), .configuring_i(configuring), .bus_valid_o(bus_valid),
      .bus_ready_i(bus_ready), .bus_o(bus), .bus_done_i(bus_done)
  );
  pixlock_isp_receiver receiver (
      .clk_i(video_clk_i), .rst_i(rst), .pixclk_i(pixclk_in_i), .fv_i(fv_in_i), .lv_i(lv_in_i), .din_i(din_i),
      .width_i(live[8*'hC800+:12]), .height_i(live[8*'hC802+:11]), .wanted_i(streams), .ready_i(idle && !configuring),
      .generates_i(generates), .admits_o(), .overrun_o(overrun), .cut_o(cut), .out_valid_o(in_valid),
      .out_ready_i(in_ready), .out_data_o(in_data), .out_first_o(in_first), .out_last_o(in_last)
  );
  pixlock_isp_core #(
      .MAX_WIDTH(SENSOR_WIDTH), .MAX_HEIGHT(SENSOR_HEIGHT), .WITH_SHADING(WITH_SHADING), .WITH_BLOCK_STATS(0)
  ) core (
      .clk_i(video_clk_i), .rst_i(video_rst), .bus_valid_i(bus_valid), .bus_ready_o(bus_ready), .bus_write_i(2'b11),
      .bus_address_i(bus[31:16]), .bus_data_i(bus[15:0]), .bus_done_o(bus_done), .bus_refused_o(), .bus_data_o(),
      .auto_start_i(1'b0), .standby_i(1'b0), .cut_i(cut), .output_busy_i(1'b0), .overrun_i(overrun), .gpio_i(5'd0),
      .restart_o(restart), .booting_o(booting), .idle_o(idle), .configured_o(configured), .streams_o(streams),
      .configuring_o(configuring), .learnt_o(learnt), .sensor_time_o(sensor_time), .sensor_gain_o(sensor_gain),
      .live_o(live), .error_o(), .in_valid_i(in_valid), .in_ready_o(in_ready), .in_data_i({in_data, 4'd0}),
      .in_first_i(in_first), .in_last_i(in_last), .out_valid_o(out_valid), .out_ready_i(out_ready),
      .out_data_o(out_data), .out_first_o(out_first), .out_last_o(out_last)
  );
  pixlock_isp_sensor_writer sensor_writer (
      .clk_i(video_clk_i), .rst_i(rst), .live_i(live), .learnt_i(learnt && configured), .configures_i(configuring),
      .time_i(sensor_time), .gain_i(sensor_gain), .setting_up_o(setting_up), .scl_i(scl), .sda_i(sda),
      .scl_o(scl_high), .sda_o(sda_high)
  );
  pixlock_uvc #(
      .VENDOR_ID(VENDOR_ID), .PRODUCT_ID(PRODUCT_ID), .NAME(NAME), .MILLIAMPS(MILLIAMPS), .WIDTH(WIDTH),
      .HEIGHT(HEIGHT), .FRAME_RATE(FRAME_RATE), .QUEUE_BYTES(QUEUE_BYTES), .SAMPLE_RATE(SAMPLE_RATE),
      .WITH_ISOCHRONOUS(WITH_ISOCHRONOUS), .WITH_BULK(WITH_BULK), .WITH_RESIZE(WITH_RESIZE), .WITH_YUY2(WITH_YUY2),
      .WITH_MICROPHONE(WITH_MICROPHONE), .WITH_BUTTON(WITH_BUTTON), .WITH_CONTROLS(1)
  ) uvc (
      .clk_i(clk_i), .rst_i(rst_i), .usb_dp_i(usb_dp_i), .usb_dn_i(usb_dn_i), .usb_dp_o(usb_dp_o), .usb_dn_o(usb_dn_o),
      .usb_drive_o(usb_drive_o), .usb_pull_up_o(usb_pull_up_o), .bulk_i(bulk_i), .button_i(button_i),
      .audio_valid_i(audio_valid_i), .audio_data_i(audio_data_i), .configured_o(configured_o),
      .suspended_o(suspended_o), .dropped_o(dropped_o), .video_clk_i(video_clk_i), .video_rst_o(video_rst),
      .width_i(live[8*'hCA90+:11]), .height_i(live[8*'hCA92+:11]), .quality_i(quality_i), .s_axis_tvalid(out_valid),
      .s_axis_tready(out_ready), .s_axis_tdata(out_data[15:0]), .s_axis_tuser(out_first), .s_axis_tlast(out_last),
      .streaming_o(wanted), .control_valid_o(control_valid), .control_number_o(control_number),
      .control_value_o(control_value)
  );
endmodule

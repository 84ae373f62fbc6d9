// The image signal processor behind the pins of the AP0101CS. docs/designs/isp.md is its manual.
//
// There is no PLL: clk_i stands for EXTCLK, and is also the clock of the output and of the sensor. An
// open-drain pin is an input and a *_low_o.
//
// Reset: reset_ni low for three clocks.
/* verilator lint_off TIMESCALEMOD */
module pixlock_isp_chip #(
    parameter MAX_WIDTH        = 1280,
    parameter MAX_HEIGHT       = 960,
    parameter WITH_MIRROR      = 1,
    parameter WITH_DECOMPAND   = 1,
    parameter WITH_PATTERN     = 1,
    parameter WITH_DEFECT      = 1,
    parameter WITH_DENOISE     = 1,
    parameter WITH_SHADING     = 1,
    parameter WITH_TONE        = 1,
    parameter WITH_SHARPEN     = 1,
    parameter WITH_EFFECT      = 1,
    parameter WITH_BLOCK_STATS = 1
) (
    input  wire        clk_i,
    input  wire        reset_ni,
    input  wire        standby_i,
    input  wire        frame_sync_i,
    input  wire        spi_sdi_i,  // high: stream after reset. Low: wait for Change-Config
    input  wire        sclk_i,
    input  wire        sdata_i,
    output wire        sdata_low_o,
    input  wire        saddr_i,
    output wire        ext_clk_out_o,
    output wire        reset_out_no,
    output wire        trigger_out_o,
    input  wire        m_sclk_i,
    output wire        m_sclk_low_o,
    input  wire        m_sdata_i,
    output wire        m_sdata_low_o,
    input  wire        pixclk_in_i,
    input  wire        fv_in_i,
    input  wire        lv_in_i,
    input  wire [11:0] din_i,
    output wire        pixclk_out_o,
    output wire        fv_out_o,
    output wire        lv_out_o,
    output wire [15:0] dout_o,
    input  wire [ 4:0] gpio_i,  // GPIO 5 to 1
    output wire [ 4:0] gpio_o,
    output wire [ 4:0] gpio_oe_o
);
  /* verilator lint_off PINCONNECTEMPTY */
  wire running, standby, frame_sync, auto_start, scl, sda, alternate, sensor_scl, sensor_sda;
  wire [4:0] gpio;

  pixlock_cdc_sync #(.WIDTH(14)) pins (
      .clk_i(clk_i),
      .async_i({reset_ni, standby_i, frame_sync_i, spi_sdi_i, sclk_i, sdata_i, saddr_i, m_sclk_i, m_sdata_i, gpio_i}),
      .sync_o({running, standby, frame_sync, auto_start, scl, sda, alternate, sensor_scl, sensor_sda, gpio})
  );

  /* verilator lint_off UNUSED */
  wire [8*'hCAA0-1:8*'hC800] live;
  wire [23:0] out_data;
  /* verilator lint_on UNUSED */
  wire bus_valid, bus_ready, restart, booting, idle, configured, streams, configuring, learnt;
  wire setting_up, scl_high, sda_high;
  wire in_valid, in_ready, in_first, in_last, out_valid, out_ready, out_last, cut, overrun, output_busy;
  wire [1:0] bus_write;
  wire [3:0] low_bits;
  wire [9:0] sensor_gain;
  wire [11:0] in_data;
  wire [15:0] bus_address, bus_written, bus_read, sensor_time;

  wire rst = !running || restart || booting;
  wire [3:0] source = live[8*'hC88C+8+:4];
  wire [1:0] bayer_bits = {source == 4'd8, source == 4'd7};
  wire [1:0] trigger = live[8*'hCA68+:2];
  wire smpte = live[8*'hCA60+1] && bayer_bits == 2'd0;
  wire generates = source == 4'd2;

  // The sensor sends frames while its trigger is high. FRAME_SYNC reaches it without a clock.
  reg runs_q, follows_q, synced_q;
  always @(posedge clk_i) begin
    follows_q <= streams && !configuring && !setting_up && !generates;
    synced_q <= follows_q && (synced_q || frame_sync);
    runs_q <= trigger == 2'd0 || (trigger[1] && synced_q);
  end

  assign trigger_out_o = follows_q && (runs_q || frame_sync_i);
  assign {ext_clk_out_o, pixclk_out_o, reset_out_no} = {clk_i, clk_i, running};
  assign {m_sclk_low_o, m_sdata_low_o} = {!scl_high, !sda_high};
  assign gpio_o = {smpte ? low_bits : live[8*'hCA6A+1+:4], live[8*'hCA6A]};
  assign gpio_oe_o = rst ? 5'd0 : live[8*'hCA6C+:5] | {{4{smpte}}, 1'b0};

  pixlock_isp_slave slave (
      .clk_i(clk_i), .rst_i(!running), .scl_i(scl), .sda_i(sda), .alternate_i(alternate),
      .sda_low_o(sdata_low_o), .bus_valid_o(bus_valid), .bus_ready_i(bus_ready), .bus_write_o(bus_write),
      .bus_address_o(bus_address), .bus_data_o(bus_written), .bus_data_i(bus_read)
  );
  pixlock_isp_receiver receiver (
      .clk_i(clk_i), .rst_i(rst), .pixclk_i(pixclk_in_i), .fv_i(fv_in_i), .lv_i(lv_in_i), .din_i(din_i),
      .width_i(live[8*'hC800+:12]), .height_i(live[8*'hC802+:11]), .wanted_i(streams),
      .ready_i(idle && !configuring), .generates_i(generates), .admits_o(), .overrun_o(overrun), .cut_o(cut),
      .out_valid_o(in_valid), .out_ready_i(in_ready), .out_data_o(in_data), .out_first_o(in_first),
      .out_last_o(in_last)
  );
  pixlock_isp_core #(
      .MAX_WIDTH(MAX_WIDTH), .MAX_HEIGHT(MAX_HEIGHT), .WITH_MIRROR(WITH_MIRROR),
      .WITH_DECOMPAND(WITH_DECOMPAND), .WITH_PATTERN(WITH_PATTERN), .WITH_DEFECT(WITH_DEFECT),
      .WITH_DENOISE(WITH_DENOISE), .WITH_SHADING(WITH_SHADING), .WITH_TONE(WITH_TONE),
      .WITH_SHARPEN(WITH_SHARPEN), .WITH_EFFECT(WITH_EFFECT), .WITH_BLOCK_STATS(WITH_BLOCK_STATS)
  ) core (
      .clk_i(clk_i), .rst_i(!running), .bus_valid_i(bus_valid), .bus_ready_o(bus_ready),
      .bus_write_i(bus_write), .bus_address_i(bus_address), .bus_data_i(bus_written), .bus_done_o(),
      .bus_refused_o(), .bus_data_o(bus_read), .auto_start_i(auto_start), .standby_i(standby), .cut_i(cut),
      .output_busy_i(output_busy), .overrun_i(overrun), .gpio_i(gpio), .restart_o(restart),
      .booting_o(booting), .idle_o(idle), .configured_o(configured),
      .streams_o(streams), .configuring_o(configuring), .learnt_o(learnt), .sensor_time_o(sensor_time),
      .sensor_gain_o(sensor_gain), .live_o(live), .error_o(), .in_valid_i(in_valid), .in_ready_o(in_ready),
      .in_data_i({in_data, 4'd0}), .in_first_i(in_first), .in_last_i(in_last), .out_valid_o(out_valid),
      .out_ready_i(out_ready), .out_data_o(out_data), .out_first_o(), .out_last_o(out_last)
  );
  pixlock_isp_port #(.MAX_WIDTH(MAX_WIDTH)) port (
      .clk_i(clk_i), .rst_i(rst), .width_i(live[8*'hCA90+:12]), .height_i(live[8*'hCA92+:11]),
      .bus_i(live[8*'hCA60+:2]), .bayer_bits_i(bayer_bits), .deep_i(live[8*'hC9EA]),
      .msb_align_i(live[8*'hCA62]), .swap_bytes_i(live[8*'hCA64]), .blanking_i(live[8*'hCA66+:11]),
      .in_valid_i(out_valid), .in_ready_o(out_ready), .in_data_i(out_data[19:0]), .in_last_i(out_last),
      .busy_o(output_busy), .fv_o(fv_out_o), .lv_o(lv_out_o), .dout_o(dout_o), .low_bits_o(low_bits)
  );
  pixlock_isp_sensor_writer sensor_writer (
      .clk_i(clk_i), .rst_i(rst), .live_i(live), .learnt_i(learnt && configured), .configures_i(configuring),
      .time_i(sensor_time), .gain_i(sensor_gain), .setting_up_o(setting_up), .scl_i(sensor_scl),
      .sda_i(sensor_sda), .scl_o(scl_high), .sda_o(sda_high)
  );
endmodule

// The image signal processor behind a plain register bus. pixlock_isp and pixlock_isp_chip wrap it.
//
// Timing: a pixel on every clock within a frame. It takes the next frame once this one has left, and the
// loops and the tone grid are up to date.
// Reset: one clock.
/* verilator lint_off TIMESCALEMOD */
module pixlock_isp_core #(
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
    input  wire        rst_i,
    input  wire        bus_valid_i,
    output wire        bus_ready_o,
    input  wire [ 1:0] bus_write_i,  // {high byte, low byte}, or 0 to read
    input  wire [15:0] bus_address_i,
    input  wire [15:0] bus_data_i,
    output wire        bus_done_o,
    output wire        bus_refused_o,
    output wire [15:0] bus_data_o,
    input  wire        auto_start_i,
    input  wire        standby_i,
    input  wire        cut_i,  // the frame that is entering has ended early
    input  wire        output_busy_i,  // what follows still needs the settings
    input  wire        overrun_i,
    input  wire [ 4:0] gpio_i,
    output wire        restart_o,
    output wire        booting_o,  // the settings are not yet defined
    output wire        idle_o,
    output wire        configured_o,  // it streams, or would but for standby
    output wire        streams_o,
    output wire        configuring_o,
    output wire        learnt_o,  // a pulse: the loops have run
    output wire [ 4:0] error_o,
    output wire [15:0] sensor_time_o,
    output wire [ 9:0] sensor_gain_o,
    output wire [8*'hCAA0-1:8*'hC800] live_o,
    input  wire        in_valid_i,
    output wire        in_ready_o,
    input  wire [15:0] in_data_i,
    input  wire        in_first_i,
    input  wire        in_last_i,
    output wire        out_valid_o,
    input  wire        out_ready_i,
    output wire [23:0] out_data_o,
    output wire        out_first_o,
    output wire        out_last_o
);
  /* verilator lint_off PINCONNECTEMPTY */
  wire rst = rst_i || restart_o;
  wire doorbell, soft_standby, trigger, applies, copying, applied, valid, streams, resized, waits, framing;
  wire frame_starts, refuses, loops_start, measured, damaged, fresh, triggered, updates, frame_ends;
  wire loops_busy, tone_busy, status_write, node_write, knee_write;
  wire [3:0] framing_errors;
  wire [6:0] status_index;
  wire [29:0] status_data;
  wire [25:0] node;
  wire [21:0] knee;
  wire [11:0] noise_slope;
  wire [8:0] fade;
  wire [55:0] gains;
  wire [125:0] matrix;
  wire stats_out_valid, stats_out_ready, block_stats_out_valid;
  wire block_stats_out_ready = 1'b1;
  wire [29:0] stats_out_data;
  wire [31:0] block_stats_out_data;

  wire [11:0] width = live_o[8*'hCA90+:12];
  wire [10:0] height = live_o[8*'hCA92+:11];
  wire [3:0] source = live_o[8*'hC88C+8+:4];
  wire gives_bayer = source == 4'd7 || source == 4'd8;
  wire standby = standby_i || soft_standby;
  // Sizes are even, so a flip changes the order just as an odd offset does.
  reg [1:0] bayer;
  always @(posedge clk_i) begin
    bayer <= live_o[8*'hC804+:2] ^ live_o[8*'hC846+:2] ^ {live_o[8*'hCA96], live_o[8*'hCA94]};
  end

  assign error_o = {refuses && !standby, framing_errors};
  assign {configured_o, streams_o} = {streams, streams && !standby};
  assign configuring_o = doorbell || (!idle_o && !measured);
  assign learnt_o = status_write && status_index == 7'd106;

  pixlock_isp_registers registers (
      .clk_i(clk_i), .rst_i(rst_i), .bus_valid_i(bus_valid_i), .bus_ready_o(bus_ready_o),
      .bus_write_i(bus_write_i), .bus_address_i(bus_address_i), .bus_data_i(bus_data_i),
      .bus_done_o(bus_done_o), .bus_refused_o(bus_refused_o), .bus_data_o(bus_data_o), .restart_o(restart_o),
      .doorbell_o(doorbell), .standby_o(soft_standby), .trigger_o(trigger), .applies_i(applies),
      .copying_o(copying),
      .booting_o(booting_o), .applied_i(applied), .valid_i(valid), .streams_i(streams), .halted_i(standby_i),
      .frame_starts_i(frame_starts), .frame_ends_i(frame_ends), .errors_i({overrun_i, error_o}),
      .gpio_i(gpio_i), .status_write_i(status_write), .status_index_i(status_index),
      .status_data_i(status_data), .block_write_i(block_stats_out_valid), .block_i(block_stats_out_data),
      .node_write_o(node_write), .node_o(node), .knee_write_o(knee_write), .knee_o(knee), .live_o(live_o)
  );
  pixlock_isp_control #(.MAX_WIDTH(MAX_WIDTH), .MAX_HEIGHT(MAX_HEIGHT)) control (
      .clk_i(clk_i), .rst_i(rst), .live_i(live_o), .auto_start_i(auto_start_i), .doorbell_i(doorbell),
      .copying_i(copying), .standby_i(standby), .waits_i(waits), .framing_i(framing), .trigger_i(trigger),
      .framing_error_i(|framing_errors[2:0]), .line_leaves_i(out_valid_o && out_ready_i && out_last_o),
      .output_busy_i(output_busy_i), .learning_i(loops_busy || tone_busy), .applies_o(applies),
      .applied_o(applied), .valid_o(valid), .streams_o(streams), .resized_o(resized),
      .frame_starts_o(frame_starts), .refuses_o(refuses), .loops_start_o(loops_start), .measured_o(measured),
      .damaged_o(damaged), .fresh_o(fresh), .triggered_o(triggered), .updates_o(updates),
      .frame_ends_o(frame_ends), .idle_o(idle_o)
  );

  wire entered_valid, entered_ready, entered_first, entered_last;
  wire [15:0] entered_data;
  pixlock_skid #(.BITS(18)) entry (
      .clk_i(clk_i), .rst_i(rst), .in_valid_i(in_valid_i), .in_ready_o(in_ready_o),
      .in_data_i({in_first_i, in_last_i, in_data_i}), .out_valid_o(entered_valid), .out_ready_i(entered_ready),
      .out_data_o({entered_first, entered_last, entered_data})
  );

  wire framer_out_valid, framer_out_ready, framer_out_first, framer_out_last;
  wire [15:0] framer_out_data;
  pixlock_isp_framer framer (
      .clk_i(clk_i), .rst_i(rst), .width_i(live_o[8*'hC800+:12]), .height_i(live_o[8*'hC802+:11]),
      .waits_o(waits), .start_i(frame_starts), .refuse_i(refuses), .cut_i(cut_i && !entered_valid),
      .active_o(framing), .error_o(framing_errors), .in_valid_i(entered_valid), .in_ready_o(entered_ready),
      .in_data_i(entered_data), .in_first_i(entered_first), .in_last_i(entered_last),
      .out_valid_o(framer_out_valid), .out_ready_i(framer_out_ready), .out_data_o(framer_out_data),
      .out_first_o(framer_out_first), .out_last_o(framer_out_last)
  );

  wire linear_valid, linear_ready, linear_first, linear_last;
  wire [19:0] linear_data;
  pixlock_isp_mosaic #(
      .MAX_WIDTH(MAX_WIDTH), .MAX_HEIGHT(MAX_HEIGHT), .WITH_MIRROR(WITH_MIRROR),
      .WITH_DECOMPAND(WITH_DECOMPAND), .WITH_PATTERN(WITH_PATTERN), .WITH_DEFECT(WITH_DEFECT),
      .WITH_DENOISE(WITH_DENOISE), .WITH_SHADING(WITH_SHADING)
  ) mosaic (
      .clk_i(clk_i), .rst_i(rst), .live_i(live_o), .bayer_i(bayer), .noise_slope_i(noise_slope),
      .gains_i(gains), .node_write_i(node_write), .node_i(node), .in_valid_i(framer_out_valid),
      .in_ready_o(framer_out_ready), .in_data_i(framer_out_data), .in_first_i(framer_out_first),
      .in_last_i(framer_out_last), .out_valid_o(linear_valid), .out_ready_i(linear_ready),
      .out_data_o(linear_data), .out_first_o(linear_first), .out_last_o(linear_last)
  );

  // The meters are ready all through a frame.
  pixlock_stats stats (
      .clk_i(clk_i), .rst_i(rst), .width_i(width), .height_i(height), .bayer_i(bayer),
      .left_i(live_o[8*'hC9F0+:12]), .top_i(live_o[8*'hC9F2+:11]), .right_i(live_o[8*'hC9F4+:12]),
      .bottom_i(live_o[8*'hC9F6+:11]), .skip_left_i(live_o[8*'hC9F8+:12]), .skip_top_i(live_o[8*'hC9FA+:11]),
      .skip_right_i(live_o[8*'hC9FC+:12]), .skip_bottom_i(live_o[8*'hC9FE+:11]),
      .darkest_i(live_o[8*'hCA00+:9]), .brightest_i(live_o[8*'hCA02+:9]),
      .in_valid_i(linear_valid && linear_ready), .in_ready_o(), .in_data_i(linear_data),
      .in_first_i(linear_first), .in_last_i(linear_last), .out_valid_o(stats_out_valid),
      .out_ready_i(stats_out_ready), .out_data_o(stats_out_data)
  );
  pixlock_isp_loops loops (
      .clk_i(clk_i), .rst_i(rst), .live_i(live_o), .starts_i(loops_start), .measured_i(measured),
      .blind_i(damaged || source == 4'd2), .fresh_i(fresh), .trigger_i(triggered), .busy_o(loops_busy),
      .stats_valid_i(stats_out_valid), .stats_ready_o(stats_out_ready), .stats_data_i(stats_out_data),
      .status_write_o(status_write), .status_index_o(status_index), .status_data_o(status_data),
      .noise_slope_o(noise_slope), .fade_o(fade), .gains_o(gains), .matrix_o(matrix),
      .sensor_time_o(sensor_time_o), .sensor_gain_o(sensor_gain_o)
  );

  wire tone_out_valid, tone_out_ready, tone_out_first, tone_out_last;
  wire [11:0] tone_out_data;
  generate
    if (WITH_TONE) begin : with_tone
      pixlock_isp_tone #(.MAX_WIDTH(MAX_WIDTH), .MAX_HEIGHT(MAX_HEIGHT)) mapper (
          .clk_i(clk_i), .rst_i(rst), .live_i(live_o), .starts_i(frame_starts), .updates_i(updates),
          .damaged_i(damaged), .forgets_i(resized), .busy_o(tone_busy), .in_valid_i(linear_valid),
          .in_ready_o(linear_ready), .in_data_i(linear_data), .in_first_i(linear_first),
          .in_last_i(linear_last), .out_valid_o(tone_out_valid), .out_ready_i(tone_out_ready),
          .out_data_o(tone_out_data), .out_first_o(tone_out_first), .out_last_o(tone_out_last)
      );
    end else begin : without_tone
      assign {tone_out_valid, tone_out_first, tone_out_last} = {linear_valid, linear_first, linear_last};
      assign {tone_out_data, linear_ready, tone_busy} = {linear_data[19:8], tone_out_ready, 1'b0};
      wire unused = &{updates, resized};
    end

    if (WITH_BLOCK_STATS) begin : with_block_stats
      pixlock_block_stats block_stats (
          .clk_i(clk_i), .rst_i(rst), .height_i(height), .bayer_i(bayer), .mode_i(live_o[8*'hCA08+:3]),
          .halves_i(live_o[8*'hCA0A]), .skips_i(live_o[8*'hCA0C]), .skip_x_i(live_o[8*'hCA0E+:7]),
          .skip_y_i(live_o[8*'hCA10+:7]), .big_endian_i(live_o[8*'hCA12]),
          .in_valid_i(tone_out_valid && tone_out_ready), .in_ready_o(), .in_data_i(tone_out_data),
          .in_first_i(tone_out_first), .in_last_i(tone_out_last), .out_valid_o(block_stats_out_valid),
          .out_ready_i(block_stats_out_ready), .out_data_o(block_stats_out_data)
      );
    end else begin : without_block_stats
      assign {block_stats_out_valid, block_stats_out_data} = 0;
      wire unused = block_stats_out_ready;
    end
  endgenerate

  wire mapped_valid, mapped_ready, mapped_first, mapped_last;
  wire [11:0] mapped_data;
  pixlock_skid #(.BITS(14)) after_tone (
      .clk_i(clk_i), .rst_i(rst), .in_valid_i(tone_out_valid), .in_ready_o(tone_out_ready),
      .in_data_i({tone_out_first, tone_out_last, tone_out_data}), .out_valid_o(mapped_valid),
      .out_ready_i(mapped_ready), .out_data_o({mapped_first, mapped_last, mapped_data})
  );

  wire colour_takes;
  wire colour_valid, colour_ready, colour_first, colour_last;
  wire [23:0] colour_data;
  pixlock_isp_colour #(
      .MAX_WIDTH(MAX_WIDTH), .WITH_SHARPEN(WITH_SHARPEN), .WITH_EFFECT(WITH_EFFECT)
  ) colours (
      .clk_i(clk_i), .rst_i(rst), .live_i(live_o), .bayer_i(bayer), .matrix_i(matrix), .fade_i(fade),
      .knee_write_i(knee_write), .knee_i(knee), .in_valid_i(mapped_valid && !gives_bayer),
      .in_ready_o(colour_takes), .in_data_i(mapped_data), .in_first_i(mapped_first), .in_last_i(mapped_last),
      .out_valid_o(colour_valid), .out_ready_i(colour_ready), .out_data_o(colour_data),
      .out_first_o(colour_first), .out_last_o(colour_last)
  );

  wire [11:0] bayer_sample = source[3] ? mapped_data >> 2 : mapped_data;
  assign mapped_ready = gives_bayer ? colour_ready : colour_takes;

  pixlock_skid #(.BITS(26)) leaving (
      .clk_i(clk_i), .rst_i(rst), .in_valid_i(gives_bayer ? mapped_valid : colour_valid),
      .in_ready_o(colour_ready),
      .in_data_i(gives_bayer ? {mapped_first, mapped_last, 12'd0, bayer_sample} : {colour_first, colour_last, colour_data}),
      .out_valid_o(out_valid_o), .out_ready_i(out_ready_i), .out_data_o({out_first_o, out_last_o, out_data_o})
  );
endmodule

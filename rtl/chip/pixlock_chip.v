// A camera-compression chip, compatible with the Conexant CX93510. See docs/designs/chip.md.
//
// Timing: clk_i is 27 MHz. spclk_i and the SPI clock are unrelated to it. The SPI clock is no faster;
// spclk_i may be a little faster, as docs/reference/cameras.md says.
// Reset: pd_ni low for eight clocks or more resets all but the content of the frame buffer.
/* verilator lint_off TIMESCALEMOD */
module pixlock_chip #(
    parameter BUFFER_KB = 256,
    parameter WITH_DECODER = 1,
    parameter WITH_TABLES = 1,
    parameter WITH_SCALER = 1,
    parameter WITH_SENSOR_EXTENSIONS = 1,
    parameter WITH_AUDIO = 1,
    parameter WITH_BYPASS = 1,
    parameter WITH_HOST_WRITE = 1,
    parameter WITH_I2C = 1,
    parameter WITH_UART = 1,
    parameter WITH_GPIO = 1,
    parameter WITH_LED = 1,
    parameter WITH_ANALOG = 1
) (
    input  wire clk_i,
    input  wire pd_ni,
    input  wire pd_ram_ni,
    output wire ram_power_o,

    output wire       sclk_o,
    input  wire       spclk_i,
    input  wire [7:0] sdata_i,
    input  wire       shref_i,
    input  wire       svref_i,

    input  wire hsclk_i,
    output wire hsclk_o,
    output wire hsclk_oe_o,
    input  wire hsimo_i,
    output wire hsimo_o,
    output wire hsimo_oe_o,
    input  wire hsomi_i,
    output wire hsomi_o,
    output wire hsomi_oe_o,  /* verilator lint_off SYNCASYNCNET */  // HSS is also SPI's clear
    input  wire hss_i,       /* verilator lint_on SYNCASYNCNET */

    input  wire       s_scl_i,
    output wire       s_scl_low_o,
    input  wire       s_sda_i,
    output wire       s_sda_low_o,
    input  wire [7:0] gpio_i,
    output wire [7:0] gpio_o,
    output wire [7:0] gpio_oe_o,

    input  wire        mic_valid_i,
    input  wire [15:0] mic_i,
    input  wire        aux_valid_i,
    input  wire [15:0] aux_i,
    output wire        led_o,
    output wire [ 7:0] led_driver_o,
    output wire [15:0] adc_analog_o,
    output wire [31:0] adc_digital_o,
    output wire [23:0] regulators_o,
    output wire [31:0] trim_o
);
  localparam ADDR_BITS = BUFFER_KB == 256 ? 15 : 14;

  generate
    if (BUFFER_KB != 256 && BUFFER_KB != 128) begin : refused
      BUFFER_KB_must_be_256_or_128 stop ();
    end
  endgenerate

  assign sclk_o = clk_i;
  assign ram_power_o = pd_ni || pd_ram_ni;

  wire rst;
  pixlock_cdc_sync reset (
      .clk_i  (clk_i),
      .async_i(!pd_ni),
      .sync_o (rst)
  );

  wire [7:0] reg_addr, reg_wdata;
  wire reg_write, reg_fetch, reg_taken;
  wire [7:0] sensor_rdata, jpeg_rdata, tables_rdata, buffer_rdata, audio_rdata, peripherals_rdata;
  wire [7:0] reg_rdata =
      sensor_rdata | jpeg_rdata | tables_rdata | buffer_rdata | audio_rdata | peripherals_rdata;

  pixlock_host #(
      .WITH_I2C (WITH_I2C),
      .WITH_UART(WITH_UART)
  ) host (
      .clk_i(clk_i), .rst_i(rst),
      .hsclk_i(hsclk_i), .hsclk_o(hsclk_o), .hsclk_oe_o(hsclk_oe_o),
      .hsimo_i(hsimo_i), .hsimo_o(hsimo_o), .hsimo_oe_o(hsimo_oe_o),
      .hsomi_i(hsomi_i), .hsomi_o(hsomi_o), .hsomi_oe_o(hsomi_oe_o), .hss_i(hss_i),
      .reg_addr_o(reg_addr), .reg_wdata_o(reg_wdata), .reg_write_o(reg_write),
      .reg_fetch_o(reg_fetch), .reg_taken_o(reg_taken), .reg_rdata_i(reg_rdata)
  );

  // Settings come in two forms: `next_` as the registers are now, and those of the frames in flight.
  wire [6:0] next_width, width;
  wire [5:0] next_height, height;
  wire [1:0] next_luma_table, luma_table, next_chroma_table, chroma_table;
  wire next_mono, mono, next_bypass, bypass, size_ok, tables_ok;
  wire capturing, frame_start, admit, sample_valid, cut, frame_end, frame_final;
  wire sensor_error, embedded;
  wire [7:0] sample;

  pixlock_sensor #(
      .WITH_SCALER    (WITH_SCALER),
      .WITH_EXTENSIONS(WITH_SENSOR_EXTENSIONS)
  ) sensor (
      .clk_i(clk_i), .rst_i(rst),
      .spclk_i(spclk_i), .sdata_i(sdata_i), .shref_i(shref_i), .svref_i(svref_i),
      .reg_addr_i(reg_addr), .reg_wdata_i(reg_wdata), .reg_write_i(reg_write),
      .reg_fetch_i(reg_fetch), .reg_rdata_o(sensor_rdata),
      .width_o(next_width), .height_o(next_height), .mono_o(next_mono), .size_ok_o(size_ok),
      .capturing_o(capturing), .start_o(frame_start), .admit_i(admit),
      .out_valid_o(sample_valid), .out_data_o(sample),
      .cut_o(cut), .end_o(frame_end), .final_o(frame_final),
      .error_o(sensor_error), .embedded_o(embedded)
  );

  wire hold, wrap, differential, reload, reloading, tables_changed, is_full;
  wire [3:0] gop_length, kind;
  wire receiving, passing, discarding, decoding, encoding, busy, front_rst, back_rst;
  wire overrun, last_passes, bad_code, bad_header;
  wire empty, block_start, writer_idle, stored, full, blocked;
  wire buffer_error, decoder_error, encoder_error;
  wire settings_ok = size_ok && tables_ok;

  pixlock_jpeg_registers registers (
      .clk_i(clk_i), .rst_i(rst),
      .reg_addr_i(reg_addr), .reg_wdata_i(reg_wdata), .reg_write_i(reg_write),
      .reg_fetch_i(reg_fetch), .reg_rdata_o(jpeg_rdata),
      .hold_o(hold), .wrap_o(wrap), .gop_length_o(gop_length), .differential_o(differential),
      .reload_o(reload), .luma_table_o(next_luma_table), .chroma_table_o(next_chroma_table),
      .tables_ok_o(tables_ok), .is_full_o(is_full), .buffer_error_o(buffer_error),
      .decoder_error_o(decoder_error), .encoder_error_o(encoder_error),
      .busy_i(busy), .encoding_i(encoding), .passing_i(passing), .decoding_i(decoding),
      .mono_i(mono), .reloading_i(reloading), .refused_i(frame_start && !settings_ok),
      .overrun_i(overrun), .full_i(full), .blocked_i(blocked),
      .bad_header_i(bad_header), .bad_code_i(bad_code)
  );

  pixlock_control #(
      .WITH_DECODER(WITH_DECODER)
  ) control (
      .clk_i(clk_i), .rst_i(rst),
      .hold_i(hold), .reload_i(reload), .reloading_o(reloading), .differential_i(differential),
      .gop_length_i(gop_length), .tables_changed_i(tables_changed), .is_full_i(is_full),
      .settings_ok_i(settings_ok), .bypass_i(next_bypass),
      .settings_i({next_bypass, next_mono, next_width, next_height, next_luma_table,
                   next_chroma_table}),
      .settings_o({bypass, mono, width, height, luma_table, chroma_table}),
      .capturing_i(capturing), .start_i(frame_start), .admit_o(admit), .cut_i(cut),
      .overrun_i(overrun), .receiving_o(receiving),
      .last_passes_i(last_passes), .passing_o(passing), .discarding_o(discarding),
      .front_rst_o(front_rst), .back_rst_o(back_rst), .decoding_o(decoding),
      .undecodable_i(bad_code || bad_header),
      .empty_o(empty), .start_o(block_start), .kind_o(kind), .idle_i(writer_idle),
      .stored_i(stored), .failed_i(full || blocked), .busy_o(busy), .encoding_o(encoding)
  );

  wire quant_read, dequant_read, config_read;
  wire [6:0] quant_addr, dequant_addr;
  wire [7:0] config_addr, quant_data, dequant_data;

  pixlock_tables #(
      .WITH_TABLES(WITH_TABLES)
  ) tables (
      .clk_i(clk_i), .rst_i(rst),
      .reg_addr_i(reg_addr), .reg_wdata_i(reg_wdata), .reg_write_i(reg_write),
      .reg_fetch_i(reg_fetch), .reg_rdata_o(tables_rdata),
      .locked_i(busy), .changed_o(tables_changed),
      .luma_table_i(luma_table), .chroma_table_i(chroma_table),
      .configuring_i(kind[2]), .config_read_i(config_read), .config_addr_i(config_addr),
      .quant_read_i(quant_read), .quant_addr_i(quant_addr), .quant_data_o(quant_data),
      .dequant_read_i(dequant_read), .dequant_addr_i(dequant_addr), .dequant_data_o(dequant_data)
  );

  wire scan_valid, scan_ready, scan_last, reference_valid, reference_ready, reference_last;
  wire [31:0] scan_data, reference_data;
  wire [2:0] scan_count, reference_count;

  pixlock_codec #(
      .WITH_DECODER(WITH_DECODER)
  ) codec (
      .clk_i(clk_i), .front_rst_i(front_rst), .back_rst_i(back_rst),
      .width_i(width), .height_i(height), .mono_i(mono),
      .passing_i(passing), .discarding_i(discarding), .decoding_i(decoding),
      .last_passes_o(last_passes), .overrun_o(overrun), .bad_code_o(bad_code),
      .sample_valid_i(sample_valid && receiving && !bypass), .sample_i(sample),
      .quant_read_o(quant_read), .quant_addr_o(quant_addr), .quant_data_i(quant_data),
      .dequant_read_o(dequant_read), .dequant_addr_o(dequant_addr), .dequant_data_i(dequant_data),
      .reference_valid_i(reference_valid), .reference_ready_o(reference_ready),
      .reference_data_i(reference_data), .reference_count_i(reference_count),
      .reference_last_i(reference_last),
      .scan_valid_o(scan_valid), .scan_ready_i(scan_ready), .scan_data_o(scan_data),
      .scan_count_o(scan_count), .scan_last_o(scan_last)
  );

  wire ring_valid, ring_ready, ring_empty, ring_moved, ring_pop;
  wire [11:0] ring_addr;
  wire [8:0] ring_index;
  wire [7:0] ring_data;
  wire [15:0] timestamp;

  pixlock_buffer #(
      .ADDR_BITS      (ADDR_BITS),
      .WITH_DECODER   (WITH_DECODER),
      .WITH_AUDIO     (WITH_AUDIO),
      .WITH_BYPASS    (WITH_BYPASS),
      .WITH_HOST_WRITE(WITH_HOST_WRITE)
  ) buffer (
      .clk_i(clk_i), .rst_i(rst),
      .reg_addr_i(reg_addr), .reg_wdata_i(reg_wdata), .reg_write_i(reg_write),
      .reg_fetch_i(reg_fetch), .reg_taken_i(reg_taken), .reg_rdata_o(buffer_rdata),
      .error_summary_i({buffer_error, sensor_error, decoder_error, encoder_error}),
      .bypass_o(next_bypass),
      .wrap_i(wrap), .empty_i(empty), .start_i(block_start), .kind_i(kind), .abandon_i(back_rst),
      .idle_o(writer_idle), .stored_o(stored), .full_o(full), .blocked_o(blocked),
      .width_i(width), .height_i(height), .mono_i(mono),
      .luma_table_i(luma_table), .chroma_table_i(chroma_table), .timestamp_i(timestamp),
      .table_read_o(config_read), .table_addr_o(config_addr), .table_data_i(quant_data),
      .scan_valid_i(scan_valid), .scan_ready_o(scan_ready), .scan_data_i(scan_data),
      .scan_count_i(scan_count), .scan_last_i(scan_last),
      .sample_valid_i(sample_valid && receiving), .sample_i(sample),
      .reference_rst_i(!decoding), .reference_valid_o(reference_valid),
      .reference_ready_i(reference_ready), .reference_data_o(reference_data),
      .reference_count_o(reference_count), .reference_last_o(reference_last),
      .reference_error_o(bad_header),
      .ring_valid_i(ring_valid), .ring_ready_o(ring_ready), .ring_addr_i(ring_addr),
      .ring_data_i(ring_data), .ring_index_i(ring_index), .ring_empty_i(ring_empty),
      .ring_moved_i(ring_moved), .ring_pop_o(ring_pop)
  );

  generate
    if (WITH_AUDIO != 0) begin : with_audio
      pixlock_audio #(
          .ADDR_BITS(ADDR_BITS)
      ) audio (
          .clk_i(clk_i), .rst_i(rst), .mic_valid_i(mic_valid_i), .mic_i(mic_i),
          .reg_addr_i(reg_addr), .reg_wdata_i(reg_wdata), .reg_write_i(reg_write),
          .reg_fetch_i(reg_fetch), .reg_taken_i(reg_taken), .reg_rdata_o(audio_rdata),
          .ring_valid_o(ring_valid), .ring_ready_i(ring_ready), .ring_addr_o(ring_addr),
          .ring_data_o(ring_data), .ring_index_o(ring_index), .ring_empty_o(ring_empty),
          .ring_moved_o(ring_moved), .ring_pop_i(ring_pop), .timestamp_o(timestamp)
      );
    end else begin : without_audio
      wire unused = &{mic_valid_i, mic_i, ring_ready, ring_pop};
      assign {audio_rdata, ring_valid, ring_addr, ring_data, ring_index, ring_moved} = 39'd0;
      assign {ring_empty, timestamp} = {1'b1, 16'd0};
    end
  endgenerate

  pixlock_peripherals #(
      .WITH_GPIO  (WITH_GPIO),
      .WITH_LED   (WITH_LED),
      .WITH_ANALOG(WITH_ANALOG)
  ) peripherals (
      .clk_i(clk_i), .rst_i(rst),
      .reg_addr_i(reg_addr), .reg_wdata_i(reg_wdata), .reg_write_i(reg_write),
      .reg_fetch_i(reg_fetch), .reg_taken_i(reg_taken), .reg_rdata_o(peripherals_rdata),
      .frame_end_i(frame_end), .frame_final_i(frame_final), .embedded_i(embedded),
      .s_scl_i(s_scl_i), .s_scl_low_o(s_scl_low_o), .s_sda_i(s_sda_i), .s_sda_low_o(s_sda_low_o),
      .gpio_i(gpio_i), .gpio_o(gpio_o), .gpio_oe_o(gpio_oe_o),
      .led_o(led_o), .led_driver_o(led_driver_o), .aux_valid_i(aux_valid_i), .aux_i(aux_i),
      .adc_analog_o(adc_analog_o), .adc_digital_o(adc_digital_o), .regulators_o(regulators_o),
      .trim_o(trim_o)
  );
endmodule

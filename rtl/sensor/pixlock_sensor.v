// Sensor interface: camera pins in, lines of Y Cb Y Cr (or Y) out. See docs/reference/cameras.md.
//
// SPCLK only writes the pins into a FIFO, so it may stop at any time. It may gain two clocks on clk_i
// in a line, which the FIFO makes up by shedding words of blanking.
//
// Timing: start_o lasts a clock, on which the frame's settings are sampled and admit_i answers. It
// comes after the last sample or the cut of the frame before, and before this frame's first sample.
// No sample follows cut_o. The size is that of the registers as they are now.
// Reset: one clock.
/* verilator lint_off TIMESCALEMOD */
module pixlock_sensor #(
    parameter WITH_SCALER     = 1,
    parameter WITH_EXTENSIONS = 1
) (
    input wire clk_i,
    input wire rst_i,

    input wire       spclk_i,
    input wire [7:0] sdata_i,
    input wire       shref_i,
    input wire       svref_i,

    input  wire [7:0] reg_addr_i,
    input  wire [7:0] reg_wdata_i,
    input  wire       reg_write_i,
    input  wire       reg_fetch_i,
    output wire [7:0] reg_rdata_o,

    output wire [6:0] width_o,   // in eights, after the scaler
    output wire [5:0] height_o,
    output wire       mono_o,
    output wire       size_ok_o,

    output wire       capturing_o,
    output wire       start_o,
    input  wire       admit_i,      // if low, the frame is passed over and not counted
    output wire       out_valid_o,
    output wire [7:0] out_data_o,
    output wire       cut_o,        // the admitted frame ended early
    output wire       end_o,        // its last pixel has been captured
    output wire       final_o,      // and that ended a limited capture
    output wire       error_o,      // EMBD_CDE_ERR
    output wire       embedded_o
);
  wire rewired, vref_falling, href_falling, falling_edge, no_line_signal, correct_codes;
  wire [11:0] line_bytes;
  wire y_only, chroma_off, black_edges, half;
  wire [1:0] order;
  wire [5:0] frame_count, v_height;
  wire [6:0] h_width;
  wire [7:0] h_active, h_delay, v_active, v_delay;
  wire capture_write;
  wire [7:0] capture_value;

  pixlock_sensor_registers #(
      .WITH_SCALER    (WITH_SCALER),
      .WITH_EXTENSIONS(WITH_EXTENSIONS)
  ) registers (
      .clk_i           (clk_i),
      .rst_i           (rst_i),
      .reg_addr_i      (reg_addr_i),
      .reg_wdata_i     (reg_wdata_i),
      .reg_write_i     (reg_write_i),
      .reg_fetch_i     (reg_fetch_i),
      .reg_rdata_o     (reg_rdata_o),
      .capture_write_o (capture_write),
      .capture_value_i (capture_value),
      .rewired_o       (rewired),
      .vref_falling_o  (vref_falling),
      .href_falling_o  (href_falling),
      .embedded_o      (embedded_o),
      .falling_edge_o  (falling_edge),
      .no_line_signal_o(no_line_signal),
      .correct_codes_o (correct_codes),
      .line_bytes_o    (line_bytes),
      .order_o         (order),
      .y_only_o        (y_only),
      .chroma_off_o    (chroma_off),
      .frame_count_o   (frame_count),
      .h_active_o      (h_active),
      .h_delay_o       (h_delay),
      .h_width_o       (h_width),
      .v_active_o      (v_active),
      .v_delay_o       (v_delay),
      .v_height_o      (v_height),
      .black_edges_o   (black_edges),
      .half_o          (half)
  );

  assign width_o = h_width >> half;
  assign height_o = v_height >> half;
  assign mono_o = y_only || chroma_off;
  assign size_ok_o = width_o != 7'd0 && width_o <= 7'd80 && (mono_o || !width_o[0]) &&
                     height_o != 6'd0 && height_o <= 6'd60 && !(half && (h_width[0] || v_height[0]));

  // A change of edge may make a runt pulse here, but it also resets the FIFO.
  wire inverts;
  pixlock_cdc_steady edge_choice (
      .steady_i(falling_edge),
      .steady_o(inverts)
  );

  wire pixel_clk = WITH_EXTENSIONS != 0 ? spclk_i ^ inverts : spclk_i;
  wire pins_valid, next_is_blank, overrun;
  wire [9:0] pins;
  wire [2:0] next_tag;
  wire restart = rst_i || rewired || overrun;

  pixlock_cdc_fifo #(
      .WIDTH   (10),
      .TAG_BITS(3)
  ) crossing (
      .write_clk_i (pixel_clk),
      .write_data_i({svref_i, shref_i, sdata_i}),
      .write_tag_i ({svref_i, shref_i, &sdata_i}),
      .clk_i       (clk_i),
      .rst_i       (restart),
      .valid_o     (pins_valid),
      .data_o      (pins),
      .next_tag_o  (next_tag),
      .shed_i      (next_is_blank),
      .overrun_o   (overrun)
  );

  wire frame_end, line_end, frame_start, line_start, sync_valid;
  wire [7:0] sync_data;

  pixlock_sync sync (
      .clk_i           (clk_i),
      .rst_i           (restart),
      .embedded_i      (embedded_o),
      .href_falling_i  (href_falling),
      .vref_falling_i  (vref_falling),
      .no_line_signal_i(no_line_signal),
      .line_bytes_i    (line_bytes),
      .correct_codes_i (correct_codes),
      .in_valid_i      (pins_valid),
      .in_data_i       (pins[7:0]),
      .in_href_i       (pins[8]),
      .in_vref_i       (pins[9]),
      .frame_end_o     (frame_end),
      .line_end_o      (line_end),
      .frame_start_o   (frame_start),
      .line_start_o    (line_start),
      .out_valid_o     (sync_valid),
      .out_data_o      (sync_data)
  );

  wire window_counting;

  pixlock_blanking blanking (
      .clk_i           (clk_i),
      .rst_i           (restart),
      .embedded_i      (embedded_o),
      .href_falling_i  (href_falling),
      .no_line_signal_i(no_line_signal),
      .in_valid_i      (pins_valid),
      .in_i            (pins),
      .next_i          (next_tag),
      .line_start_i    (line_start),
      .line_end_i      (line_end),
      .counting_i      (window_counting),
      .blank_o         (next_is_blank)
  );

  wire late, ends, cuts, window_busy, scaler_busy, window_valid, window_last;
  wire [7:0] window_data;
  wire opens = start_o && admit_i;

  pixlock_capture capture (
      .clk_i        (clk_i),
      .rst_i        (rst_i),
      .write_i      (capture_write),
      .wdata_i      (reg_wdata_i),
      .value_o      (capture_value),
      .frame_count_i(frame_count),
      .frame_end_i  (frame_end),
      .frame_start_i(frame_start),
      .line_start_i (line_start),
      .skips_lines_i(v_active != 8'd0 || v_delay != 8'd0),
      .busy_i       (window_busy || scaler_busy),
      .start_o      (start_o),
      .late_o       (late),
      .admit_i      (admit_i),
      .ends_i       (ends),
      .cuts_i       (cuts),
      .capturing_o  (capturing_o),
      .end_o        (end_o),
      .final_o      (final_o),
      .error_o      (error_o)
  );

  pixlock_window window (
      .clk_i       (clk_i),
      .rst_i       (rst_i),
      .open_i      (opens),
      .late_i      (late),
      .order_i     (order),
      .y_only_i    (y_only),
      .chroma_off_i(chroma_off),
      .h_active_i  (h_active),
      .h_delay_i   (h_delay),
      .h_width_i   (h_width),
      .v_active_i  (v_active),
      .v_delay_i   (v_delay),
      .v_height_i  (v_height),
      .frame_end_i (frame_end),
      .line_end_i  (line_end),
      .line_start_i(line_start),
      .in_valid_i  (sync_valid),
      .in_data_i   (sync_data),
      .out_valid_o (window_valid),
      .out_data_o  (window_data),
      .out_last_o  (window_last),
      .ends_o      (ends),
      .cuts_o      (cuts),
      .cut_o       (cut_o),
      .counting_o  (window_counting),
      .busy_o      (window_busy)
  );

  generate
    if (WITH_SCALER != 0) begin : with_scaler
      pixlock_scaler scaler (
          .clk_i        (clk_i),
          .rst_i        (rst_i || cut_o),
          .start_i      (opens),
          .half_i       (half),
          .black_edges_i(black_edges),
          .mono_i       (mono_o),
          .in_valid_i   (window_valid),
          .in_data_i    (window_data),
          .in_last_i    (window_last),
          .out_valid_o  (out_valid_o),
          .out_data_o   (out_data_o),
          .busy_o       (scaler_busy)
      );
    end else begin : without_scaler
      wire unused = window_last || black_edges;
      assign {out_valid_o, out_data_o, scaler_busy} = {window_valid, window_data, 1'b0};
    end
  endgenerate
endmodule

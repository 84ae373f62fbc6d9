// A baseline JPEG encoder: AXI4-Stream video in, one complete JFIF file for each frame out, equal
// to libjpeg-turbo's byte for byte. docs/designs/encoder.md is its manual.
//
// Timing: two clocks a pixel in colour and one in mono, whatever the picture. No output depends
// combinationally on an input.
// Reset: one clock drops all frames, also a file that is half sent. The tables keep their content.
/* verilator lint_off TIMESCALEMOD */
module pixlock_encoder #(
    parameter MAX_WIDTH         = 640,  // 16 to 65520, a multiple of 16
    parameter QUALITY           = 75,   // of the tables at power-up: 1 to 100, on libjpeg's scale
    parameter WITH_TABLE_WRITES = 1,
    parameter WITH_RESTART      = 1,
    parameter WITH_420          = 0     // doubles the line memory
) (
    // The attributes tell Vivado's block design which ports belong together (UG1118).
    (* X_INTERFACE_INFO = "xilinx.com:signal:clock:1.0 clk_i CLK" *)
    (* X_INTERFACE_PARAMETER = "ASSOCIATED_BUSIF s_axis:m_axis, ASSOCIATED_RESET rst_i" *)
    input wire clk_i,
    (* X_INTERFACE_INFO = "xilinx.com:signal:reset:1.0 rst_i RST" *)
    (* X_INTERFACE_PARAMETER = "POLARITY ACTIVE_HIGH" *)
    input wire rst_i,

    // Settings, taken with each frame's first pixel.
    input wire [15:0] width_i,             // 1 to MAX_WIDTH; even in colour
    input wire [15:0] height_i,            // 1 to 65535
    input wire [ 1:0] sampling_i,          // of the file: 0 for 4:2:2, 1 for mono, 2 for 4:2:0
    input wire [15:0] restart_interval_i,  // in MCUs; 0 for none

    // Writes to the quantization tables. They wait for the files under way, and hold back the next.
    input  wire       table_valid_i,
    output wire       table_ready_o,
    input  wire [6:0] table_addr_i,   // {chroma, zigzag index}
    input  wire [7:0] table_data_i,   // 0 is stored as 1

    (* X_INTERFACE_INFO = "xilinx.com:interface:axis:1.0 s_axis TVALID" *)
    input  wire        s_axis_tvalid,
    (* X_INTERFACE_INFO = "xilinx.com:interface:axis:1.0 s_axis TREADY" *)
    output wire        s_axis_tready,
    (* X_INTERFACE_INFO = "xilinx.com:interface:axis:1.0 s_axis TDATA" *)
    input  wire [15:0] s_axis_tdata,   // {Cb, Y} for even pixels, {Cr, Y} for odd ones
    (* X_INTERFACE_INFO = "xilinx.com:interface:axis:1.0 s_axis TUSER" *)
    input  wire        s_axis_tuser,   // a frame's first pixel
    (* X_INTERFACE_INFO = "xilinx.com:interface:axis:1.0 s_axis TLAST" *)
    input  wire        s_axis_tlast,   // a line's last pixel

    (* X_INTERFACE_INFO = "xilinx.com:interface:axis:1.0 m_axis TVALID" *)
    output wire        m_axis_tvalid,
    (* X_INTERFACE_INFO = "xilinx.com:interface:axis:1.0 m_axis TREADY" *)
    input  wire        m_axis_tready,
    (* X_INTERFACE_INFO = "xilinx.com:interface:axis:1.0 m_axis TDATA" *)
    output wire [31:0] m_axis_tdata,   // the first byte in bits 7:0
    (* X_INTERFACE_INFO = "xilinx.com:interface:axis:1.0 m_axis TKEEP" *)
    output wire [ 3:0] m_axis_tkeep,   // all ones, except perhaps with tlast
    (* X_INTERFACE_INFO = "xilinx.com:interface:axis:1.0 m_axis TLAST" *)
    output wire        m_axis_tlast,   // a file's last word

    output wire       busy_o,  // a file is under way
    // High for a clock or more: {bad settings, pixel outside a frame, short frame, long line, short line}
    output wire [4:0] error_o
);
  // A module that does not exist is how Verilog-2005 stops elaboration with a reason.
  generate
    if (MAX_WIDTH < 16 || MAX_WIDTH > 65520 || MAX_WIDTH % 16 != 0) begin : bad_width
      MAX_WIDTH_must_be_a_multiple_of_16_from_16_to_65520 stop ();
    end
    if (QUALITY < 1 || QUALITY > 100) begin : bad_quality
      QUALITY_must_be_from_1_to_100 stop ();
    end
    if (((WITH_TABLE_WRITES | WITH_RESTART | WITH_420) >> 1) != 0) begin : bad_switch
      each_WITH_parameter_must_be_0_or_1 stop ();
    end
  endgenerate

  localparam X_BITS = $clog2(MAX_WIDTH + 1);

  wire [X_BITS-1:0] width;
  wire [15:0] height, restart_interval;
  wire [1:0] sampling;
  wire frame_waits, frame_starts, frame_refused, file_owed, file_closed;

  pixlock_encoder_control #(
      .MAX_WIDTH   (MAX_WIDTH),
      .WITH_RESTART(WITH_RESTART),
      .WITH_420    (WITH_420)
  ) control (
      .clk_i             (clk_i),
      .rst_i             (rst_i),
      .first_pixel_i     (s_axis_tvalid && s_axis_tready && s_axis_tuser),
      .width_i           (width_i),
      .height_i          (height_i),
      .sampling_i        (sampling_i),
      .restart_interval_i(restart_interval_i),
      .waits_i           (frame_waits),
      .hold_i            (WITH_TABLE_WRITES != 0 && table_valid_i),
      .start_o           (frame_starts),
      .refuse_o          (frame_refused),
      .width_o           (width),
      .height_o          (height),
      .sampling_o        (sampling),
      .restart_interval_o(restart_interval),
      .owed_o            (file_owed),
      .closed_i          (file_closed)
  );

  wire sample_valid, sample_ready;
  wire [7:0] sample;
  assign error_o[4] = frame_refused;

  pixlock_encoder_framer #(
      .X_BITS(X_BITS)
  ) framer (
      .clk_i      (clk_i),
      .rst_i      (rst_i),
      .width_i    (width),
      .height_i   (height),
      .mono_i     (sampling[0]),
      .waits_o    (frame_waits),
      .start_i    (frame_starts),
      .refuse_i   (frame_refused),
      .in_valid_i (s_axis_tvalid),
      .in_ready_o (s_axis_tready),
      .in_data_i  (s_axis_tdata),
      .in_first_i (s_axis_tuser),
      .in_last_i  (s_axis_tlast),
      .out_valid_o(sample_valid),
      .out_ready_i(sample_ready),
      .out_data_o (sample),
      .error_o    (error_o[3:0])
  );

  wire block_valid, block_ready, block_last;
  wire [7:0] block_data;
  wire [1:0] block_comp;
  reg  [X_BITS-4:0] eights_q;

  // The framer needs a clock to make a frame's first sample, and so does this.
  always @(posedge clk_i) begin
    if (!sample_valid) eights_q <= width[X_BITS-1:3] + {{X_BITS - 4{1'b0}}, width[2:0] != 0};
  end

  pixlock_blocks #(
      .MAX_WIDTH      (MAX_WIDTH),
      .MAX_HEIGHT     (65535),
      .HEIGHT_IN_LINES(1),
      .SLACK          (WITH_420 != 0 ? 224 : 448),
      .WITH_420       (WITH_420)
  ) blocks (
      .clk_i      (clk_i),
      .rst_i      (rst_i),
      .width_i    (eights_q),
      .height_i   (height),
      .sampling_i (sampling),
      .in_valid_i (sample_valid),
      .in_ready_o (sample_ready),
      .in_data_i  (sample),
      .out_valid_o(block_valid),
      .out_ready_i(block_ready),
      .out_data_o (block_data),
      .out_comp_o (block_comp),
      .out_last_o (block_last)
  );

  wire quant_read, header_read, scan_valid, scan_ready, scan_last;
  wire [6:0] quant_addr, header_addr;
  wire [7:0] quant_entry, header_entry;
  wire [31:0] scan_data;
  wire [ 2:0] scan_count;

  assign table_ready_o = WITH_TABLE_WRITES == 0 || !file_owed;

  pixlock_encoder_tables #(
      .QUALITY(QUALITY)
  ) tables (
      .clk_i        (clk_i),
      .write_i      (WITH_TABLE_WRITES != 0 && table_valid_i && table_ready_o),
      .write_addr_i (table_addr_i),
      .write_data_i (table_data_i),
      .quant_read_i (quant_read),
      .quant_addr_i (quant_addr),
      .quant_data_o (quant_entry),
      .header_read_i(header_read),
      .header_addr_i(header_addr),
      .header_data_o(header_entry)
  );

  pixlock_coder #(
      .WITH_RESTART(WITH_RESTART)
  ) coder (
      .clk_i             (clk_i),
      .rst_i             (rst_i),
      .restart_interval_i(restart_interval),
      .sampling_i        (sampling),
      .in_valid_i        (block_valid),
      .in_ready_o        (block_ready),
      .in_data_i         (block_data),
      .in_comp_i         (block_comp),
      .in_last_i         (block_last),
      .table_read_o      (quant_read),
      .table_addr_o      (quant_addr),
      .table_data_i      (quant_entry),
      .out_valid_o       (scan_valid),
      .out_ready_i       (scan_ready),
      .out_data_o        (scan_data),
      .out_count_o       (scan_count),
      .out_last_o        (scan_last)
  );

  wire file_valid, file_ready, file_last, word_valid, word_ready, word_last;
  wire [31:0] file_data, word_data;
  wire [2:0] file_count, word_count;

  assign file_closed = file_valid && file_ready && file_last;

  pixlock_encoder_jfif jfif (
      .clk_i             (clk_i),
      .rst_i             (rst_i),
      .owed_i            (file_owed),
      .width_i           ({{16 - X_BITS{1'b0}}, width}),
      .height_i          (height),
      .sampling_i        (sampling),
      .restart_interval_i(restart_interval),
      .table_read_o      (header_read),
      .table_addr_o      (header_addr),
      .table_data_i      (header_entry),
      .in_valid_i        (scan_valid),
      .in_ready_o        (scan_ready),
      .in_data_i         (scan_data),
      .in_count_i        (scan_count),
      .in_last_i         (scan_last),
      .out_valid_o       (file_valid),
      .out_ready_i       (file_ready),
      .out_data_o        (file_data),
      .out_count_o       (file_count),
      .out_last_o        (file_last)
  );

  pixlock_aligner aligner (
      .clk_i      (clk_i),
      .rst_i      (rst_i),
      .in_valid_i (file_valid),
      .in_ready_o (file_ready),
      .in_data_i  (file_data),
      .in_count_i (file_count),
      .in_last_i  (file_last),
      .out_valid_o(word_valid),
      .out_ready_i(word_ready),
      .out_data_o (word_data),
      .out_count_o(word_count),
      .out_last_o (word_last)
  );

  wire [31:0] first_on_top;
  wire [3:0] keep = {word_count[2], word_count >= 3'd3, word_count >= 3'd2, 1'b1};

  pixlock_skid #(
      .BITS(37)
  ) skid (
      .clk_i      (clk_i),
      .rst_i      (rst_i),
      .in_valid_i (word_valid),
      .in_ready_o (word_ready),
      .in_data_i  ({word_last, keep, word_data}),
      .out_valid_o(m_axis_tvalid),
      .out_ready_i(m_axis_tready),
      .out_data_o ({m_axis_tlast, m_axis_tkeep, first_on_top})
  );

  assign m_axis_tdata = {
    first_on_top[7:0], first_on_top[15:8], first_on_top[23:16], first_on_top[31:24]
  };
  assign busy_o = file_owed || word_valid || m_axis_tvalid;
endmodule

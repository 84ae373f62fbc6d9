// pixlock_window on the stream of pixlock_sync_stream. Every frame is taken.
//
// Timing: a frame may start 16 bytes after the window of the one before. Neither side can wait.
// Reset: forgets the frame.
/* verilator lint_off TIMESCALEMOD */
module pixlock_window_stream (
    input  wire       clk_i,
    input  wire       rst_i,
    input  wire [6:0] width_i,      // in eights
    input  wire [5:0] height_i,     // in eights
    input  wire       mono_i,
    input  wire [1:0] order_i,
    input  wire       y_only_i,
    input  wire [7:0] h_active_i,
    input  wire [1:0] h_delay_i,
    input  wire [3:0] v_active_i,
    input  wire       v_delay_i,
    input  wire       in_valid_i,
    input  wire [7:0] in_data_i,
    input  wire       in_line_i,
    input  wire       in_frame_i,
    output wire       out_valid_o,
    output wire [7:0] out_data_o,
    output wire       out_last_o
);
  wire [4:0] unused;

  pixlock_window window (
      .clk_i       (clk_i),
      .rst_i       (rst_i),
      .open_i      (in_valid_i && in_frame_i),
      .late_i      (1'b0),
      .order_i     (order_i),
      .y_only_i    (y_only_i),
      .chroma_off_i(mono_i),
      .h_active_i  (h_active_i),
      .h_delay_i   ({6'd0, h_delay_i}),
      .h_width_i   (width_i),
      .v_active_i  ({4'd0, v_active_i}),
      .v_delay_i   ({7'd0, v_delay_i}),
      .v_height_i  (height_i),
      .frame_end_i (1'b0),
      .line_end_i  (1'b0),
      .line_start_i(in_valid_i && in_line_i),
      .in_valid_i  (in_valid_i),
      .in_data_i   (in_data_i),
      .out_valid_o (out_valid_o),
      .out_data_o  (out_data_o),
      .out_last_o  (out_last_o),
      .ends_o      (unused[0]),
      .cuts_o      (unused[1]),
      .cut_o       (unused[2]),
      .counting_o  (unused[3]),
      .busy_o      (unused[4])
  );
endmodule

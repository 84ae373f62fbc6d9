// pixlock_sync for BT.656 codes, with the start of a line moved onto the line's first byte.
//
// Timing: a byte leaves one clock after it enters. Neither side can wait.
// Reset: forgets all that was seen.
/* verilator lint_off TIMESCALEMOD */
module pixlock_sync_stream (
    input  wire       clk_i,
    input  wire       rst_i,
    input  wire       in_valid_i,
    input  wire [7:0] in_data_i,
    output wire       out_valid_o,
    output wire [7:0] out_data_o,
    output reg        out_line_o,
    output reg        out_frame_o
);
  wire line_start, frame_start, unused_frame_end, unused_line_end;

  pixlock_sync sync (
      .clk_i           (clk_i),
      .rst_i           (rst_i),
      .embedded_i      (1'b1),
      .href_falling_i  (1'b0),
      .vref_falling_i  (1'b0),
      .no_line_signal_i(1'b0),
      .line_bytes_i    (12'd0),
      .correct_codes_i (1'b0),
      .in_valid_i      (in_valid_i),
      .in_data_i       (in_data_i),
      .in_href_i       (1'b0),
      .in_vref_i       (1'b0),
      .frame_end_o     (unused_frame_end),
      .line_end_o      (unused_line_end),
      .frame_start_o   (frame_start),
      .line_start_o    (line_start),
      .out_valid_o     (out_valid_o),
      .out_data_o      (out_data_o)
  );

  always @(posedge clk_i) begin
    if (line_start || out_valid_o) {out_line_o, out_frame_o} <= {line_start, frame_start};
  end
endmodule

// pixlock_scaler on a stream whose first sample starts the frame.
//
// Timing: that sample waits for the frame before, and one clock more. The output cannot wait.
// Reset: drops what is on its way.
/* verilator lint_off TIMESCALEMOD */
module pixlock_scaler_stream (
    input  wire       clk_i,
    input  wire       rst_i,
    input  wire       mono_i,
    input  wire       half_i,
    input  wire       black_edges_i,
    input  wire       in_valid_i,
    output wire       in_ready_o,
    input  wire [7:0] in_data_i,
    input  wire       in_first_i,
    input  wire       in_last_i,
    output wire       out_valid_o,
    output wire [7:0] out_data_o
);
  reg  started_q;
  wire busy;
  wire start = in_valid_i && !in_ready_o && !busy;

  assign in_ready_o = !in_first_i || started_q;
  always @(posedge clk_i) started_q <= start && !rst_i;

  pixlock_scaler scaler (
      .clk_i        (clk_i),
      .rst_i        (rst_i),
      .start_i      (start),
      .half_i       (half_i),
      .black_edges_i(black_edges_i),
      .mono_i       (mono_i),
      .in_valid_i   (in_valid_i && in_ready_o),
      .in_data_i    (in_data_i),
      .in_last_i    (in_last_i),
      .out_valid_o  (out_valid_o),
      .out_data_o   (out_data_o),
      .busy_o       (busy)
  );
endmodule

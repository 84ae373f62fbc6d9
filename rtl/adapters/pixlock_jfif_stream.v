// pixlock_encoder_jfif and the aligner behind it. A file begins when its scan is offered.
//
// Timing and reset: those of its parts.
/* verilator lint_off TIMESCALEMOD */
module pixlock_jfif_stream (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire [15:0] width_i,
    input  wire [15:0] height_i,
    input  wire [ 1:0] sampling_i,
    input  wire [15:0] restart_interval_i,
    output wire        table_read_o,
    output wire [ 6:0] table_addr_o,
    input  wire [ 7:0] table_data_i,
    input  wire        in_valid_i,
    output wire        in_ready_o,
    input  wire [31:0] in_data_i,
    input  wire [ 2:0] in_count_i,
    input  wire        in_last_i,
    output wire        out_valid_o,
    input  wire        out_ready_i,
    output wire [31:0] out_data_o,
    output wire [ 2:0] out_count_o,
    output wire        out_last_o
);
  wire valid, ready, last;
  wire [31:0] data;
  wire [2:0] count;
  reg closing_q;  // the scan is in, and its file has yet to end

  always @(posedge clk_i) begin
    if (in_valid_i && in_ready_o && in_last_i) closing_q <= 1'b1;
    if ((valid && ready && last) || rst_i) closing_q <= 1'b0;
  end

  pixlock_encoder_jfif jfif (
      .clk_i             (clk_i),
      .rst_i             (rst_i),
      .owed_i            (in_valid_i || closing_q),
      .width_i           (width_i),
      .height_i          (height_i),
      .sampling_i        (sampling_i),
      .restart_interval_i(restart_interval_i),
      .table_read_o      (table_read_o),
      .table_addr_o      (table_addr_o),
      .table_data_i      (table_data_i),
      .in_valid_i        (in_valid_i),
      .in_ready_o        (in_ready_o),
      .in_data_i         (in_data_i),
      .in_count_i        (in_count_i),
      .in_last_i         (in_last_i),
      .out_valid_o       (valid),
      .out_ready_i       (ready),
      .out_data_o        (data),
      .out_count_o       (count),
      .out_last_o        (last)
  );

  pixlock_aligner aligner (
      .clk_i      (clk_i),
      .rst_i      (rst_i),
      .in_valid_i (valid),
      .in_ready_o (ready),
      .in_data_i  (data),
      .in_count_i (count),
      .in_last_i  (last),
      .out_valid_o(out_valid_o),
      .out_ready_i(out_ready_i),
      .out_data_o (out_data_o),
      .out_count_o(out_count_o),
      .out_last_o (out_last_o)
  );
endmodule

// pixlock_encoder_framer, with every frame started at once. The size is steady during a frame.
//
// Timing and reset: those of the framer.
/* verilator lint_off TIMESCALEMOD */
module pixlock_framer_stream (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire [15:0] width_i,
    input  wire [15:0] height_i,
    input  wire        mono_i,
    input  wire        in_valid_i,
    output wire        in_ready_o,
    input  wire [15:0] in_data_i,
    input  wire        in_first_i,
    input  wire        in_last_i,
    output wire        out_valid_o,
    input  wire        out_ready_i,
    output wire [ 7:0] out_data_o,
    output wire [ 3:0] error_o
);
  wire waits;

  pixlock_encoder_framer #(
      .X_BITS(16)
  ) framer (
      .clk_i      (clk_i),
      .rst_i      (rst_i),
      .width_i    (width_i),
      .height_i   (height_i),
      .mono_i     (mono_i),
      .waits_o    (waits),
      .start_i    (waits),
      .refuse_i   (1'b0),
      .in_valid_i (in_valid_i),
      .in_ready_o (in_ready_o),
      .in_data_i  (in_data_i),
      .in_first_i (in_first_i),
      .in_last_i  (in_last_i),
      .out_valid_o(out_valid_o),
      .out_ready_i(out_ready_i),
      .out_data_o (out_data_o),
      .error_o    (error_o)
  );
endmodule

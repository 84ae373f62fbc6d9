// Puts a whole encoder onto the ports of STAGE encoder. pixlock's own stands in for yours.
/* verilator lint_off TIMESCALEMOD */
module encoder_wrapper (
    input wire        clk_i,
    input wire        rst_i,
    input wire [15:0] width_i,
    input wire [15:0] height_i,

    input  wire        in_valid_i,
    output wire        in_ready_o,
    input  wire [15:0] in_data_i,
    input  wire        in_first_i,
    input  wire        in_last_i,

    output wire        out_valid_o,
    input  wire        out_ready_i,
    output wire [31:0] out_data_o,
    output wire [ 3:0] out_keep_o,
    output wire        out_last_o
);
  wire unused_table_ready, unused_busy;
  wire [4:0] unused_error;

  pixlock_encoder encoder (
      .clk_i(clk_i),
      .rst_i(rst_i),
      .width_i(width_i),
      .height_i(height_i),
      .sampling_i(2'd0),
      .restart_interval_i(16'd0),
      .table_valid_i(1'b0),
      .table_ready_o(unused_table_ready),
      .table_addr_i(7'd0),
      .table_data_i(8'd0),
      .s_axis_tvalid(in_valid_i),
      .s_axis_tready(in_ready_o),
      .s_axis_tdata(in_data_i),
      .s_axis_tuser(in_first_i),
      .s_axis_tlast(in_last_i),
      .m_axis_tvalid(out_valid_o),
      .m_axis_tready(out_ready_i),
      .m_axis_tdata(out_data_o),
      .m_axis_tkeep(out_keep_o),
      .m_axis_tlast(out_last_o),
      .busy_o(unused_busy),
      .error_o(unused_error)
  );
endmodule

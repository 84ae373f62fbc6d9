// pixlock's encoder, which rests for a long time after a reset, and then has its tables written.
module set_up_encoder (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire [15:0] width_i,
    input  wire [15:0] height_i,
    input  wire [ 1:0] sampling_i,
    input  wire [15:0] restart_interval_i,
    output wire [ 6:0] table_addr_o,
    input  wire [ 7:0] table_data_i,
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
  wire ready, table_ready, valid, last, unused_busy;
  wire late_chroma, no_restarts, no_end, loses_stalled_word, misreads_table;
  wire [4:0] unused_error;
  reg [14:0] rest;
  reg [8:0] writes;  // two steps for each: one to read the entry, and one to write it
  reg stalled;
  reg [7:0] chroma_q;
  wire set_up = writes[8];

  planted #(1) bug_1 (late_chroma);
  planted #(2) bug_2 (no_restarts);
  planted #(3) bug_3 (no_end);
  planted #(4) bug_4 (loses_stalled_word);
  planted #(5) bug_5 (misreads_table);

  assign table_addr_o = writes[7:1] ^ {misreads_table, 6'd0};
  assign in_ready_o = ready && set_up;
  assign out_valid_o = valid && !(no_end && last);
  assign out_last_o = last;
  always @(posedge clk_i) begin
    if (rest != 0) rest <= rest - 1;
    else if (!set_up && (table_ready || !writes[0])) writes <= writes + 1;
    stalled <= valid && !out_ready_i;
    if (in_valid_i && in_ready_o) chroma_q <= in_data_i[15:8];
    if (rst_i) {rest, writes, chroma_q} <= {15'd20_000, 9'd0, 8'd128};
  end

  pixlock_encoder #(
      .WITH_420(1)
  ) encoder (
      .restart_interval_i(no_restarts ? 0 : restart_interval_i),
      .table_valid_i(writes[0] && !rst_i),
      .table_ready_o(table_ready),
      .table_addr_i(writes[7:1]),
      .s_axis_tvalid(in_valid_i && set_up),
      .s_axis_tready(ready),
      .s_axis_tdata({late_chroma ? chroma_q : in_data_i[15:8], in_data_i[7:0]}),
      .s_axis_tuser(in_first_i),
      .s_axis_tlast(in_last_i),
      .m_axis_tvalid(valid),
      .m_axis_tready(out_ready_i || loses_stalled_word && stalled),
      .m_axis_tdata(out_data_o),
      .m_axis_tkeep(out_keep_o),
      .m_axis_tlast(last),
      .busy_o(unused_busy),
      .error_o(unused_error),
      .*
  );
endmodule

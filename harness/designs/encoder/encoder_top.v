// pixlock_encoder with all its features, behind the ports of ports/encoder.py. For simulation only.
//
// The outputs are sampled on the rising edge. A change of tick_i makes such an edge, as clk_i does,
// but takes the simulator one evaluation and not two.
module encoder_top (
    input wire clk_i,
    input wire tick_i,
    input wire rst_i,

    input wire [15:0] width_i,
    input wire [15:0] height_i,
    input wire [ 1:0] sampling_i,
    input wire [15:0] restart_interval_i,

    input  wire        ref_valid_i,
    output reg         ref_ready_o,
    input  wire [14:0] ref_data_i,

    input  wire        in_valid_i,
    output reg         in_ready_o,
    input  wire [15:0] in_data_i,
    input  wire        in_first_i,
    input  wire        in_last_i,

    output reg         out_valid_o,
    input  wire        out_ready_i,
    output reg  [31:0] out_data_o,
    output reg  [ 2:0] out_count_o,
    output reg         out_last_o,
`include "ports/encoder/port.vh"
);
  reg  tick_q = 0;
  wire clk = clk_i | (tick_i ^ tick_q);

  /* verilator lint_off PINMISSING */
  pixlock_encoder #(
      .MAX_WIDTH(1920),
      .WITH_420 (1)
  ) encoder (
      .clk_i(clk), .rst_i, .width_i, .height_i, .sampling_i, .restart_interval_i,
      .table_valid_i(ref_valid_i), .table_addr_i(ref_data_i[14:8]), .table_data_i(ref_data_i[7:0]),
      .s_axis_tvalid(in_valid_i), .s_axis_tdata(in_data_i), .s_axis_tuser(in_first_i),
      .s_axis_tlast(in_last_i), .m_axis_tready(out_ready_i)
  );

  // A tkeep with holes counts no bytes.
  function automatic [2:0] count_of(input [3:0] keep);
    count_of = keep == 15 ? 4 : keep == 7 ? 3 : keep == 3 ? 2 : keep == 1 ? 1 : 0;
  endfunction

  // Nothing here reads the outputs, and blocking assignments spare the simulator a copy of each.
  always @(posedge clk) begin
    tick_q <= tick_i;
    ref_ready_o = encoder.table_ready_o;
    in_ready_o = encoder.s_axis_tready;
    out_valid_o = encoder.m_axis_tvalid;
    if (encoder.m_axis_tvalid) begin
      out_data_o = {<<8{encoder.m_axis_tdata}};  // as the packer's words are: the first byte on top
      out_count_o = count_of(encoder.m_axis_tkeep);
      out_last_o = encoder.m_axis_tlast;
    end
`include "ports/encoder/all.vh"
  end
endmodule

// pixlock_isp behind the ports of ports/isp.py. For simulation only.
//
// An item of the `ref` stream is {holds, kind[1:0], strobes[1:0], address[15:0], data[15:0]}, and moves
// when it is done. Kinds 0 and 1 are an AXI4-Lite access, which 1 repeats while bit 15 reads 1; with no
// strobes it is a read. Kind 2 waits until the core is idle, and 3 until it is busy. With `holds`, no
// pixel enters meanwhile.
//
// The outputs are sampled on the rising edge, and tick_i makes one, as in encoder_top.v.
module isp_top (
    input wire clk_i,
    input wire tick_i,
    input wire rst_i,

    input  wire        ref_valid_i,
    output reg         ref_ready_o,
    input  wire [36:0] ref_data_i,
    output reg  [33:0] answer_o,     // {response, data}

    input  wire        in_valid_i,
    output reg         in_ready_o,
    input  wire [15:0] in_data_i,
    input  wire        in_first_i,
    input  wire        in_last_i,

    output reg         out_valid_o,
    input  wire        out_ready_i,
    output reg  [23:0] out_data_o,
    output reg         out_first_o,
    output reg         out_last_o,
`include "ports/isp/port.vh"
);
  /* verilator coverage_off */
  reg  tick_q = 0;
  wire clk = clk_i | (tick_i ^ tick_q);

  // The master is slow in a different way for each access, so the channels come in any order.
  reg writes_q = 0, reads_q = 0, waits_q = 0;
  reg [36:0] access_q = 0;
  reg [2:0] age_q = 0;

  /* verilator lint_off PINMISSING */
  pixlock_isp isp (
      .clk_i(clk), .rst_i,
      .s_axis_tvalid(in_valid_i && !(ref_valid_i && ref_data_i[36])), .s_axis_tdata(in_data_i),
      .s_axis_tuser(in_first_i), .s_axis_tlast(in_last_i), .m_axis_tready(out_ready_i),
      .s_axil_awvalid(writes_q && age_q >= 3'(access_q[17])), .s_axil_awaddr({access_q[31:16], 1'b0}),
      .s_axil_wvalid(writes_q && age_q >= 3'(access_q[18])), .s_axil_wdata({2{access_q[15:0]}}),
      .s_axil_wstrb({2{access_q[33:32]}}), .s_axil_bready(&age_q || access_q[19]),
      .s_axil_arvalid(reads_q), .s_axil_araddr({access_q[31:16], 1'b0}), .s_axil_rready(&age_q || access_q[19])
  );

  always @(posedge clk) begin
    tick_q <= tick_i;
    ref_ready_o = 0;
    if (ref_valid_i) begin
      if (age_q != 7) age_q <= age_q + 1;
      if (isp.s_axil_awready) writes_q <= 0;
      if (isp.s_axil_arready) reads_q <= 0;
      if (ref_data_i[35]) begin
        ref_ready_o = isp.busy_o == ref_data_i[34];
      end else if (!waits_q) begin
        {access_q, age_q, waits_q, writes_q, reads_q} <= {ref_data_i, 4'b0001, |ref_data_i[33:32], ~|ref_data_i[33:32]};
      end else if ((isp.s_axil_bvalid && isp.s_axil_bready) || (isp.s_axil_rvalid && isp.s_axil_rready)) begin
        waits_q <= 0;
        answer_o = isp.s_axil_bvalid ? {isp.s_axil_bresp, 32'd0} : {isp.s_axil_rresp, isp.s_axil_rdata};
        ref_ready_o = !(ref_data_i[34] && isp.s_axil_rdata[15]);
      end
    end
    in_ready_o = isp.s_axis_tready && !(ref_valid_i && ref_data_i[36]);
    {out_valid_o, out_first_o, out_last_o} = {isp.m_axis_tvalid, isp.m_axis_tuser, isp.m_axis_tlast};
    out_data_o = isp.m_axis_tdata;
`include "ports/isp/all.vh"
  end
endmodule

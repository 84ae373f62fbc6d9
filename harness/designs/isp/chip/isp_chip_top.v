// pixlock_isp_chip with the taps of ports/isp.py. For simulation only.
//
// The outputs are sampled on the rising edge, and tick_i makes one, as in encoder_top.v.
module isp_chip_top (
    input wire clk_i, tick_i, reset_ni, standby_i, frame_sync_i, spi_sdi_i, sclk_i, sdata_i, saddr_i,
    input wire m_sclk_i, m_sdata_i, pixclk_in_i, fv_in_i, lv_in_i,
    input wire [11:0] din_i,
    input wire [4:0] gpio_i,
    output reg sdata_low_o, trigger_out_o, m_sclk_low_o, m_sdata_low_o, fv_out_o, lv_out_o,
    output reg [15:0] dout_o,
    output reg [4:0] gpio_o, gpio_oe_o,
    output reg admits_o, overflows_o,
`include "ports/isp/port.vh"
);
  /* verilator coverage_off */
  reg  tick_q = 0;
  wire clk = clk_i | (tick_i ^ tick_q);

  /* verilator lint_off PINMISSING */
  pixlock_isp_chip isp (
      .clk_i(clk), .reset_ni, .standby_i, .frame_sync_i, .spi_sdi_i, .sclk_i, .sdata_i, .saddr_i,
      .m_sclk_i, .m_sdata_i, .pixclk_in_i, .fv_in_i, .lv_in_i, .din_i, .gpio_i
  );

  always @(posedge clk) begin
    tick_q <= tick_i;
    {sdata_low_o, m_sclk_low_o, m_sdata_low_o} = {isp.sdata_low_o, isp.m_sclk_low_o, isp.m_sdata_low_o};
    {trigger_out_o, fv_out_o, lv_out_o, dout_o} = {isp.trigger_out_o, isp.fv_out_o, isp.lv_out_o, isp.dout_o};
    {gpio_o, gpio_oe_o} = {isp.gpio_o, isp.gpio_oe_o};
    {admits_o, overflows_o} = {isp.receiver.admits_o, isp.receiver.overflows};
`include "ports/isp/all.vh"
  end
endmodule

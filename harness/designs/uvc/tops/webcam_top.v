// pixlock_webcam for the largest sensor, with lens shading and pixlock_uvc's queue. For simulation only.
// The instance has the name that ports/isp.py expects.
`define UVC isp.uvc
`define DEVICE isp.uvc.device
module webcam_top (
    input wire [6:0] quality_i,
    input wire m_sclk_i, m_sdata_i, pixclk_in_i, fv_in_i, lv_in_i,
    input wire [11:0] din_i,
    input wire in_valid_i,
    input wire [31:0] in_data_i,  // a write to the ISP: {address, value}
    output reg in_ready_o, trigger_out_o, m_sclk_low_o, m_sdata_low_o, admits_o, overflows_o,
`include "harness/designs/uvc/tops/usb_ports.vh"
);
`include "harness/designs/uvc/tops/usb_side.vh"

  pixlock_webcam #(.SENSOR_WIDTH(1280), .SENSOR_HEIGHT(960), .WITH_SHADING(1), .QUEUE_BYTES(131072)) isp (
      `USB_PINS, .quality_i, .m_sclk_i, .m_sdata_i, .pixclk_in_i, .fv_in_i, .lv_in_i, .din_i,
      .setup_valid_i(in_valid_i), .setup_address_i(in_data_i[31:16]), .setup_data_i(in_data_i[15:0])
  );

  always @(posedge video_clk_i) begin
    {in_ready_o, trigger_out_o, m_sclk_low_o, m_sdata_low_o} =
        {isp.setup_ready_o, isp.trigger_out_o, isp.m_sclk_low_o, isp.m_sdata_low_o};
    {admits_o, overflows_o} = {isp.receiver.admits_o, isp.receiver.overflows};
`include "ports/uvc/video.vh"
`include "ports/uvc/isp.vh"
  end
endmodule

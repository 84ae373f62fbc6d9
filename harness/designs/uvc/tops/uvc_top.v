// pixlock_uvc, by default with its own default parameters. For simulation only.
`define UVC uvc
`define DEVICE uvc.device
module uvc_top (
    input wire [10:0] width_i, height_i,
    input wire [6:0] quality_i,
    input wire in_valid_i, in_first_i, in_last_i,
    input wire [15:0] in_data_i,
    output reg in_ready_o,
`include "harness/designs/uvc/tops/usb_ports.vh"
);
`include "harness/designs/uvc/tops/usb_side.vh"

`ifndef UVC_PARAMETERS
`define UVC_PARAMETERS
`endif
  pixlock_uvc #(`UVC_PARAMETERS) uvc (
      `USB_PINS, .width_i, .height_i, .quality_i, .s_axis_tvalid(in_valid_i), .s_axis_tdata(in_data_i),
      .s_axis_tuser(in_first_i), .s_axis_tlast(in_last_i)
  );

  always @(posedge video_clk_i) begin
    in_ready_o = uvc.s_axis_tready;
`include "ports/uvc/video.vh"
  end
endmodule

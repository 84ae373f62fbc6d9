// pixlock_uvc_device with every part, and a name whose descriptor fills a packet. For simulation only.
`define DEVICE device
module uvc_device_top (
    input wire in_valid_i, in_last_i,
    input wire in_first_i,  // marks the frame as bad
    input wire [7:0] in_data_i,
    output reg in_ready_o,
`include "harness/designs/uvc/tops/usb_ports.vh"
);
`include "harness/designs/uvc/tops/usb_side.vh"

  pixlock_uvc_device #(.NAME("pixlock camera, USB side, alone"), .WITH_CONTROLS(1)) device (
      `USB_PINS, .s_axis_tvalid(in_valid_i), .s_axis_tdata(in_data_i), .s_axis_tlast(in_last_i), .s_axis_tuser(in_first_i)
  );

  always @(posedge video_clk_i) in_ready_o = device.s_axis_tready;
endmodule

// The bus, the USB clock, and the taps of pixlock_uvc_device.
  /* verilator coverage_off */
  /* verilator lint_off PINMISSING */
  /* verilator lint_off MULTIDRIVEN */
  reg  tick_q = 0;
  wire clk = clk_i | (tick_i ^ tick_q);
  wire [1:0] bus = device_o[2] ? device_o[1:0] : host_i;

`define USB_PINS \
      .clk_i(clk), .rst_i, .video_clk_i, .bulk_i, .button_i, .audio_valid_i, .audio_data_i, .usb_dp_i(bus[1]), \
      .usb_dn_i(bus[0]), .usb_drive_o(device_o[2]), .usb_dp_o(device_o[1]), .usb_dn_o(device_o[0]), \
      .usb_pull_up_o(pull_up_o)

  always @(posedge clk) begin
    tick_q <= tick_i;
`include "ports/uvc/usb.vh"
  end

  always @(posedge video_clk_i) begin
`include "ports/uvc/source.vh"
  end

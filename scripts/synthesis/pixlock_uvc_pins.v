// The USB camera with pads for D+ and D-, and few enough other pins for a UP5K. For measuring only.
//
// WHOLE=1 is pixlock_uvc for VGA MJPEG alone. WHOLE=0 is pixlock_uvc_device with its default parameters, and
// the parity of its many outputs on one pin.
module pixlock_uvc_pins #(
    parameter WHOLE = 1
) (
    input  wire        clk_i,
    input  wire        rst_i,
    inout  wire        usb_dp,
    inout  wire        usb_dn,
    output wire        usb_pull_up_o,
    input  wire        bulk_i,
    input  wire        button_i,
    input  wire        audio_valid_i,
    input  wire        video_clk_i,
    input  wire        s_axis_tvalid,
    output wire        s_axis_tready,
    input  wire [15:0] s_axis_tdata,
    input  wire        s_axis_tuser,
    input  wire        s_axis_tlast,
    output wire        streaming_o,
    output wire        parity_o
);
  wire dp, dn, drive;
  wire [17:0] status;
  wire [35:0] mode;

  assign usb_dp   = drive ? dp : 1'bz;
  assign usb_dn   = drive ? dn : 1'bz;
  assign parity_o = ^{status, mode};

  generate
    if (WHOLE) begin : whole
      assign mode = 0;

      pixlock_uvc #(.WITH_BULK(0), .WITH_RESIZE(0), .WITH_YUY2(0), .WITH_MICROPHONE(0), .WITH_BUTTON(0)) uvc (
          .clk_i(clk_i), .rst_i(rst_i), .usb_dp_i(usb_dp), .usb_dn_i(usb_dn), .usb_dp_o(dp), .usb_dn_o(dn),
          .usb_drive_o(drive), .usb_pull_up_o(usb_pull_up_o), .bulk_i(1'b0), .button_i(1'b0), .audio_valid_i(1'b0),
          .audio_data_i(16'd0), .configured_o(status[17]), .suspended_o(status[16]), .dropped_o(status[15:0]),
          .video_clk_i(video_clk_i), .width_i(11'd640), .height_i(11'd480), .quality_i(7'd0),
          .s_axis_tvalid(s_axis_tvalid), .s_axis_tready(s_axis_tready), .s_axis_tdata(s_axis_tdata),
          .s_axis_tuser(s_axis_tuser), .s_axis_tlast(s_axis_tlast), .streaming_o(streaming_o)
      );
    end else begin : usb_side
      pixlock_uvc_device device (
          .clk_i(clk_i), .rst_i(rst_i), .usb_dp_i(usb_dp), .usb_dn_i(usb_dn), .usb_dp_o(dp), .usb_dn_o(dn),
          .usb_drive_o(drive), .usb_pull_up_o(usb_pull_up_o), .bulk_i(bulk_i), .button_i(button_i),
          .audio_valid_i(audio_valid_i), .audio_data_i(s_axis_tdata), .configured_o(status[17]),
          .suspended_o(status[16]), .dropped_o(status[15:0]), .video_clk_i(video_clk_i), .s_axis_tvalid(s_axis_tvalid),
          .s_axis_tready(s_axis_tready), .s_axis_tdata(s_axis_tdata[7:0]), .s_axis_tuser(s_axis_tuser),
          .s_axis_tlast(s_axis_tlast), .streaming_o(streaming_o), .yuy2_o(mode[35]), .width_o(mode[34:24]),
          .height_o(mode[23:13]), .divider_o(mode[12:10]), .budget_o(mode[9:0])
      );
    end
  endgenerate
endmodule

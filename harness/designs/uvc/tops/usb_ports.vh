// The ports that the three tops share. The outputs of each clock domain are sampled on its rising edge, but for
// the device's pins. tick_i makes an edge of clk_i, as in encoder_top.v.
    input wire clk_i, tick_i, rst_i, video_clk_i, bulk_i, button_i, audio_valid_i,
    input wire [15:0] audio_data_i,
    input wire [1:0] host_i,  // {D+, D-}, while the device does not drive them
    output wire [2:0] device_o,  // {it drives, D+, D-}
    output wire pull_up_o,
`include "ports/uvc/port.vh"

# Timing constraints for pixlock_uvc_device, pixlock_uvc or pixlock_webcam as the top module, for Vivado.
# pixlock_webcam also needs pixlock_webcam.xdc. See docs/reference/synthesis.md.
# Inside a larger design, replace the port names with your own.

create_clock -name usb -period 20.833 [get_ports clk_i]
create_clock -name video -period 41.666 [get_ports video_clk_i]

# The clocks are unrelated, but the paths between them must stay short: the Gray pointers' bits must
# arrive in order, and a word before the flag that announces it. set_clock_groups would override this.
# Keep the limit below the period of the faster clock.
set_max_delay -datapath_only -from [get_clocks video] -to [get_clocks usb] 10
set_max_delay -datapath_only -from [get_clocks usb] -to [get_clocks video] 10

# D+ and D- have no clock, but are read and driven as a pair. Short paths bound the skew between them.
set_max_delay -datapath_only -from [get_ports {usb_dp_i usb_dn_i}] -to [get_clocks usb] 5
set_max_delay -datapath_only -from [get_clocks usb] -to [get_ports {usb_dp_o usb_dn_o usb_drive_o}] 8

# This reaches a register only through pixlock_cdc_sync.
set_false_path -from [get_ports button_i]

set_input_delay -clock usb -max 10 [get_ports {rst_i bulk_i audio_valid_i audio_data_i[*]}]
set_input_delay -clock usb -min 2 [get_ports {rst_i bulk_i audio_valid_i audio_data_i[*]}]

# Each top module has only some of these.
set video_inputs [get_ports -quiet {
  s_axis_tvalid s_axis_tdata[*] s_axis_tuser s_axis_tlast width_i[*] height_i[*] quality_i[*]
  setup_valid_i setup_address_i[*] setup_data_i[*]
}]
set_input_delay -clock video -max 10 $video_inputs
set_input_delay -clock video -min 2 $video_inputs

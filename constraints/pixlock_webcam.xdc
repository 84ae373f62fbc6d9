# What pixlock_webcam adds to pixlock_uvc.xdc, which must be read first: the sensor's pins.

create_clock -name pixel -period 83.332 [get_ports pixclk_in_i]

set_max_delay -datapath_only -from [get_clocks pixel] -to [get_clocks video] 10
set_max_delay -datapath_only -from [get_clocks video] -to [get_clocks pixel] 10

# A sensor that changes its pins within 5 ns of the falling edge. Take the figures from its data sheet.
set_input_delay -clock pixel -clock_fall -max 5 [get_ports {fv_in_i lv_in_i din_i[*]}]
set_input_delay -clock pixel -clock_fall -min -5 [get_ports {fv_in_i lv_in_i din_i[*]}]

# These reach a register only through pixlock_cdc_sync.
set_false_path -from [get_ports {m_sclk_i m_sdata_i}]

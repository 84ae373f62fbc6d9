# Timing constraints for pixlock_chip as the top module, for Vivado. See docs/reference/synthesis.md.
# Inside a larger design, replace the port names with your own.

create_clock -name core -period 37.037 [get_ports clk_i]
create_clock -name pixel -period 37.037 [get_ports spclk_i]
create_clock -name spi -period 37.037 [get_ports hsclk_i]

# The clocks are unrelated, but the paths between them must stay short: the Gray pointer's bits must
# arrive in order, and a word before the flag that announces it. set_clock_groups would override this.
set_max_delay -datapath_only -from [get_clocks pixel] -to [get_clocks core] 18
set_max_delay -datapath_only -from [get_clocks core] -to [get_clocks pixel] 18
set_max_delay -datapath_only -from [get_clocks spi] -to [get_clocks core] 18
set_max_delay -datapath_only -from [get_clocks core] -to [get_clocks spi] 18

# FALL_EDGE inverts SPCLK through an XOR. Unless the bit is fixed here, both edges are timed.
# If your firmware sets FALL_EDGE, change this 0 to 1, and drop -clock_fall from the camera's two
# input delays. With WITH_SENSOR_EXTENSIONS=0 there is no such register: delete this line.
set_case_analysis 0 [get_pins sensor/registers/falling_edge_o_reg/Q]

# A camera that changes its pins within 5 ns of the falling edge. Take the figures from its data sheet.
set_input_delay -clock pixel -clock_fall -max 5 [get_ports {sdata_i[*] shref_i svref_i}]
set_input_delay -clock pixel -clock_fall -min -5 [get_ports {sdata_i[*] shref_i svref_i}]

# An SPI host that does the same, and needs its data 3 ns before the rising edge.
set_input_delay -clock spi -clock_fall -max 5 [get_ports {hsimo_i hss_i}]
set_input_delay -clock spi -clock_fall -min -5 [get_ports {hsimo_i hss_i}]
set_output_delay -clock spi -max 3 [get_ports {hsomi_o hsomi_oe_o}]
set_output_delay -clock spi -min 0 [get_ports {hsomi_o hsomi_oe_o}]

# HSS clears the SPI logic asynchronously. It must fall in time for the first rising edge, which stays
# timed. It may fall close to a falling edge: the flip-flop on that edge stays at 0 either way.
set_false_path -hold -from [get_ports hss_i]

# The converters run on the core clock.
set_input_delay -clock core -max 10 [get_ports {mic_valid_i mic_i[*] aux_valid_i aux_i[*]}]
set_input_delay -clock core -min 2 [get_ports {mic_valid_i mic_i[*] aux_valid_i aux_i[*]}]

# These reach a register of the core only through pixlock_cdc_sync.
set_false_path -from [get_ports {pd_ni pd_ram_ni hsomi_i s_scl_i s_sda_i gpio_i[*]}]
set_false_path -to [get_clocks core] -from [get_ports {hsimo_i hss_i}]

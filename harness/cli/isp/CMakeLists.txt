pixlock_library(isp_commands COLD USES pixlock_isp_chain CLI11::CLI11)

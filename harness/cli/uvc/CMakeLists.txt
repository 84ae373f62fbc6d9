pixlock_library(uvc_commands COLD USES pixlock_uvc CLI11::CLI11)

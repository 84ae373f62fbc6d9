pixlock_library(webcam_commands COLD USES pixlock_webcam CLI11::CLI11)

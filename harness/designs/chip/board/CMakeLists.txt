pixlock_library(board HOT USES pixlock_sim pixlock_check_chip pixlock_camera pixlock_host)
pixlock_chip_variant(pixlock_chip LEVEL 2)

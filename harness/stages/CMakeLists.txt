pixlock_library(stages USES pixlock_testbench pixlock_check_differential pixlock_check_audio
                pixlock_check_encoder pixlock_check_sensor)

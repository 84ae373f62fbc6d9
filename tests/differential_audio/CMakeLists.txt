pixlock_verilate(differential_rig NAME pixlock_differential_rig TOP pixlock_differential_rig SOURCES pixlock_differential_rig.v)
pixlock_verilate(audio_rig NAME audio TOP pixlock_audio_rig SOURCES pixlock_audio_rig.v)
pixlock_test(differential_audio HOT
             USES differential_rig audio_rig pixlock_check_differential pixlock_check_audio
                  pixlock_sim pixlock_diagnosis pixlock_media PkgConfig::sndfile)

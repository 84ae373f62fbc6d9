pixlock_verilate(audio_rig NAME audio TOP pixlock_audio_rig SOURCES pixlock_audio_rig.v)
pixlock_test(audio HOT USES audio_rig pixlock_check_audio pixlock_sim pixlock_diagnosis pixlock_media)

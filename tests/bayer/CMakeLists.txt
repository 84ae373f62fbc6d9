pixlock_test(bayer USES pixlock_bayer_media pixlock_tuning $<TARGET_NAME_IF_EXISTS:PkgConfig::openexr>)

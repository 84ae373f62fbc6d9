pixlock_test(bayer USES pixlock_bayer_media $<TARGET_NAME_IF_EXISTS:PkgConfig::openexr>)

pixlock_library(firmware USES pixlock_board pixlock_chip_rtl pixlock_diagnosis pixlock_media)
target_include_directories(pixlock_firmware INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>
                           $<INSTALL_INTERFACE:include/pixlock/harness/capi>)

# Apart from pixlock_firmware, so that firmware for the chip alone needs nothing of the ISP.
pixlock_library(firmware_isp USES pixlock_firmware pixlock_isp_chip pixlock_isp_chip_rtl)

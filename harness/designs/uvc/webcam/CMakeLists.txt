pixlock_library(webcam HOT USES pixlock_uvc pixlock_isp_chip)

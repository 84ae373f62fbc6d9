pixlock_library(usb_host HOT USES pixlock_base pixlock_check_usb)

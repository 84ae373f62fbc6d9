pixlock_library(check_usb HOT USES pixlock_check_core fmt::fmt)

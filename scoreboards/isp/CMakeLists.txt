pixlock_library(check_isp HOT USES pixlock_check_core)

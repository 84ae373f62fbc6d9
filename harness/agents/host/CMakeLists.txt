pixlock_library(host HOT USES pixlock_base pixlock_check_core)

pixlock_library(check_sensor HOT USES pixlock_check_core PRIVATE fmt::fmt)

pixlock_library(camera HOT USES pixlock_model pixlock_base fmt::fmt)

pixlock_library(compare USES pixlock_report)

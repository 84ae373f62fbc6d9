pixlock_library(run USES pixlock_scenario pixlock_report)

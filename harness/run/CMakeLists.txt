pixlock_library(run COLD USES pixlock_scenario pixlock_report)

pixlock_library(explain COLD USES pixlock_report)

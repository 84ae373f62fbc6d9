pixlock_library(diagnosis COLD USES pixlock_base pixlock_check_core PkgConfig::lz4)

pixlock_library(sim HOT USES pixlock_base pixlock_check_core ${CMAKE_DL_LIBS})

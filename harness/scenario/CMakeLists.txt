pixlock_library(scenario COLD USES pixlock_media pixlock_check_core)
target_link_libraries(pixlock_scenario PRIVATE $<BUILD_INTERFACE:tomlplusplus::tomlplusplus>)

pixlock_library(tuning USES pixlock_base)
target_link_libraries(pixlock_tuning PRIVATE $<BUILD_INTERFACE:Eigen3::Eigen>)

pixlock_require(benchmark libbenchmark-dev)
add_executable(pixlock-speed speed.cpp)
target_link_libraries(pixlock-speed PRIVATE pixlock_encoder pixlock_encoder_rtl pixlock_board
                      pixlock_chip_rtl benchmark::benchmark)
pixlock_configure(pixlock-speed 1)
set_target_properties(pixlock-speed PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

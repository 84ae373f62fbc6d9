pixlock_library(bench COLD SOURCES bench.cpp ../terminal.cpp USES pixlock_foreign pixlock_regress)
target_link_libraries(pixlock_bench PRIVATE $<BUILD_INTERFACE:CLI11::CLI11>)

add_executable(pixlock-encoder encoder/main.cpp)
target_link_libraries(pixlock-encoder PRIVATE pixlock_encoder pixlock_encoder_rtl CLI11::CLI11)
pixlock_configure(pixlock-encoder 0)
set_target_properties(pixlock-encoder PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

pixlock_verilate(encoder_rtl NAME encoder_top TOP encoder_top SOURCES encoder_top.v LEVEL 2
                 ARGS -I${CMAKE_CURRENT_SOURCE_DIR})
pixlock_library(encoder HOT SOURCES encoder_bench.cpp
                USES encoder_rtl pixlock_bench pixlock_check_encoder pixlock_oracle)

# A program of its own, so that an edit of the RTL does not build two models for `pixlock run`.
add_executable(pixlock-encoder main.cpp)
target_link_libraries(pixlock-encoder PRIVATE pixlock_encoder)
pixlock_configure(pixlock-encoder 1)
set_target_properties(pixlock-encoder PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

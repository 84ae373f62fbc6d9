add_executable(pixlock-compare main.cpp)
target_link_libraries(pixlock-compare PRIVATE pixlock_compare_files CLI11::CLI11)
pixlock_configure(pixlock-compare 0)
set_target_properties(pixlock-compare PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

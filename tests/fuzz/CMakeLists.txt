pixlock_library(parsers SOURCES parsers.cpp USES pixlock_compare_files pixlock_bayer_media)
set_target_properties(pixlock_parsers PROPERTIES EXCLUDE_FROM_ALL TRUE)

# Only Clang can link this: scripts/fuzz.
add_executable(fuzz_parsers EXCLUDE_FROM_ALL fuzzer.cpp)
pixlock_configure(fuzz_parsers 1)
target_link_libraries(fuzz_parsers PRIVATE pixlock_parsers)
target_link_options(fuzz_parsers PRIVATE -fsanitize=fuzzer)

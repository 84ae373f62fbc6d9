pixlock_verilate(chip_blocks NAME chip_blocks TOP pixlock_blocks ARGS -GWITH_420=0)
pixlock_test(stages USES chip_blocks pixlock_encoder)
target_compile_definitions(test_stages PRIVATE PIXLOCK_MODELS="${PROJECT_BINARY_DIR}/models/pixlock")
foreach(design encoder ${pixlock_stages})
  add_dependencies(test_stages pixlock.${design})
endforeach()

# As users make them, for the Python tests here.
set(example ${PROJECT_SOURCE_DIR}/examples/own_rtl)
pixlock_add_bench(bench_short_dct STAGE dct TOP dct_wrapper NO_TEST VERILATOR_ARGS -GDROPPED_BITS=6
                  SOURCES ${example}/dct_wrapper.v ${example}/serial_dct.v OPTIONS --size 32x16)
pixlock_add_bench(bench_rgb_gain STAGE rgb_gain TOP pixlock_rgb_gain NO_TEST OPTIONS --strict
                  SOURCES ${PROJECT_SOURCE_DIR}/rtl/rgb/pixlock_rgb_gain.v)
set_target_properties(bench_short_dct bench_rgb_gain PROPERTIES EXCLUDE_FROM_ALL TRUE)
add_dependencies(tests bench_short_dct bench_rgb_gain)

set(example ${PROJECT_SOURCE_DIR}/examples/own_rtl)
pixlock_verilate(bench_stages NAME stages TOP stages SOURCES stages.v ${example}/bt656_decoder.v)
pixlock_test(bench USES bench_stages pixlock_encoder)

# test_own_rtl.py runs this one. The whole example, against an installed pixlock, is nightly.
pixlock_add_bench(bench_short_dct STAGE dct TOP dct_wrapper NO_TEST VERILATOR_ARGS -GDROPPED_BITS=6
                  SOURCES ${example}/dct_wrapper.v ${example}/serial_dct.v OPTIONS --size 32x16)
set_target_properties(bench_short_dct PROPERTIES EXCLUDE_FROM_ALL TRUE)
add_dependencies(tests bench_short_dct)

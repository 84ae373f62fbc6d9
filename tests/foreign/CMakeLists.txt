# One program holds the modules that stand in for other people's, as linking it takes the most time.
set(modules real_dct strobed_dct reciprocal_quant double_rate_quant dct_quant regrouped_huffman
            byte_packer huffman_packer television_sync set_up_encoder camera_encoder bare_encoder)
set(each_module "")
foreach(module ${modules})
  pixlock_verilate(${module}_rtl NAME ${module} TOP ${module} SOURCES rtl/${module}.v
                   ARGS -y ${CMAKE_CURRENT_SOURCE_DIR}/rtl --x-assign unique -Wno-TIMESCALEMOD)
  string(APPEND each_module "X(${module})")
endforeach()
pixlock_verilate(coder_rtl NAME coder TOP pixlock_coder)
list(TRANSFORM modules APPEND _rtl)
add_executable(any_bench any_bench.cpp)
target_compile_options(any_bench PRIVATE "-DEACH_MODULE(X)=${each_module}X(coder)")
target_link_libraries(any_bench PRIVATE ${modules} coder_rtl pixlock::bench)
pixlock_configure(any_bench 0)

# These test pixlock_add_bench itself.
pixlock_add_bench(bench_vhdl STAGE quant TOP Divider_Quant SOURCES rtl/divider_quant.vhd NO_TEST
                  GHDL_ARGS -gSCALE=8 ORDER rows SAMPLING 422 420 ZERO_INIT)
pixlock_add_bench(bench_pragmas STAGE sync TOP deaf_sync SOURCES rtl/newer.vlt rtl/deaf_sync.v NO_TEST
                  VERILATOR_ARGS -DLINTED_BY_A_NEWER_VERILATOR)
set_target_properties(any_bench bench_vhdl bench_pragmas PROPERTIES EXCLUDE_FROM_ALL TRUE)
add_dependencies(tests any_bench bench_vhdl bench_pragmas)

# Five benches for RTL that is not pixlock's. With pixlock installed:
#   cmake -S . -B build && cmake --build build && ctest --test-dir build --output-on-failure
cmake_minimum_required(VERSION 3.22)
project(own_rtl LANGUAGES CXX)

find_package(pixlock 0.1 REQUIRED)
enable_testing()

# One multiplier, a thousand clocks a block, and exactly libjpeg's result.
pixlock_add_bench(exact_dct STAGE dct TOP dct_wrapper SOURCES dct_wrapper.v serial_dct.v)

# The same with 9-bit cosines. It passes within a tolerance, and prints an error histogram.
pixlock_add_bench(short_dct STAGE dct TOP dct_wrapper SOURCES dct_wrapper.v serial_dct.v
                  VERILATOR_ARGS -GDROPPED_BITS=6 TOLERANCE 40)

pixlock_add_bench(bt656 STAGE sync TOP bt656_decoder SOURCES bt656_decoder.v)

# A whole encoder with an AXI4-Stream output. Its files are decoded, and compared with the model.
pixlock_add_bench(encoder STAGE encoder TOP encoder_wrapper SOURCES encoder_wrapper.v
                  BYTE_ORDER little)

# This one has a bug. Run build/buggy_quant to see the mismatch.
pixlock_add_bench(buggy_quant STAGE quant TOP buggy_quant SOURCES buggy_quant.v)
set_tests_properties(buggy_quant PROPERTIES PASS_REGULAR_EXPRESSION "quant gave a wrong item")

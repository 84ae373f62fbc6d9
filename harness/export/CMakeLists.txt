pixlock_library(export COLD USES pixlock_testbench)

# The testbench of `pixlock vectors` is compiled in, so that the command needs no data files.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS vector_bench.v.in)
file(READ vector_bench.v.in text)
file(CONFIGURE OUTPUT vector_bench.inc CONTENT "R\"verilog(@text@)verilog\"\n" @ONLY)
target_include_directories(pixlock_export PRIVATE ${CMAKE_CURRENT_BINARY_DIR})

pixlock_library(cli COLD USES pixlock_explain pixlock_regress pixlock_stimulus CLI11::CLI11)
# Optimizing CLI11 doubles its long compile, for a parse that happens once.
target_compile_options(pixlock_cli PRIVATE -O0)
target_compile_definitions(pixlock_cli PRIVATE PIXLOCK_VERSION="${PROJECT_VERSION}")

add_executable(pixlock program/main.cpp)
target_link_libraries(pixlock PRIVATE pixlock_cli pixlock_regress pixlock_run pixlock_chip)
set_target_properties(pixlock PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
pixlock_identify(pixlock ${PIXLOCK_RTL_DIR})

# The same command with Verilator's line and toggle coverage, several times slower. Splitting or
# reordering a block parts its counters from the variables that they test, and they count wrongly.
pixlock_chip_program(pixlock-coverage ARGS --coverage-line --coverage-toggle -fno-split -fno-reorder)

# The same command with synchronizers that resolve a clock late at random (docs/clocks.md).
set(late_sync ${PROJECT_SOURCE_DIR}/harness/designs/chip/board/late/pixlock_cdc_sync.v)
pixlock_chip_program(pixlock-late ARGS ${late_sync} DEPENDS ${late_sync})

# The same command on the smaller part.
pixlock_chip_program(pixlock-128k BUFFER_KB 128 WITHOUT_DECODER)

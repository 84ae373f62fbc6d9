pixlock_library(cli COLD USES pixlock_compare_files pixlock_explain pixlock_regress pixlock_chip CLI11::CLI11)
target_compile_definitions(pixlock_cli PRIVATE PIXLOCK_VERSION="${PROJECT_VERSION}")

if(PIXLOCK_LINK_CHIP)
  pixlock_program(pixlock MAIN)
else()
  pixlock_program(pixlock MAIN NO_CHIP)
endif()

# The same command with Verilator's line and toggle coverage, several times slower.
pixlock_program(pixlock-coverage ARGS ${pixlock_coverage_flags})

# The same command with synchronizers that resolve a clock late at random.
set(late_sync ${PROJECT_SOURCE_DIR}/harness/designs/chip/board/late/pixlock_cdc_sync.v)
pixlock_program(pixlock-late CHIP_ONLY ARGS ${late_sync} DEPENDS ${late_sync})

# The same command on the smaller part.
pixlock_program(pixlock-128k CHIP_ONLY ARGS -DPIXLOCK_BUFFER_KB=128 -DPIXLOCK_WITHOUT_DIFFERENCE)

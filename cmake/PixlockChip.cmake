# Variants of the simulated chip. All share the harness's libraries, and differ only in the
# Verilated model and the one small unit around it.

# pixlock_chip_variant(<target> [STATIC] [RTL <folder>] [BUFFER_KB <256|128>] [WITHOUT_DECODER]
#                      [LEVEL <0..3>] [ARGS <verilator flags>] [DEPENDS <files or targets>])
# A program that links <target> directly runs this variant on its Board.
function(pixlock_chip_variant target)
  cmake_parse_arguments(arg "STATIC;WITHOUT_DECODER" "RTL;BUFFER_KB;LEVEL" "ARGS;DEPENDS" ${ARGN})
  set(board ${PROJECT_SOURCE_DIR}/harness/designs/chip/board)
  if(NOT arg_BUFFER_KB)
    set(arg_BUFFER_KB 256)
  endif()
  if(NOT DEFINED arg_LEVEL)
    set(arg_LEVEL 1)
  endif()
  # A warning must not stand between an edit and its verdict. scripts/lint is where it fails.
  set(flags -Wno-fatal -I${board} -DPIXLOCK_BUFFER_KB=${arg_BUFFER_KB} ${arg_ARGS})
  if(arg_WITHOUT_DECODER)
    list(APPEND flags -DPIXLOCK_WITHOUT_DIFFERENCE)
  endif()
  pixlock_verilate(${target} NAME chip TOP pixlock_board
                   SOURCES ${board}/pixlock_board.vlt ${board}/pixlock_board.v
                   RTL ${arg_RTL} LEVEL ${arg_LEVEL} ARGS ${flags} DEPENDS ${arg_DEPENDS})
endfunction()

# pixlock_chip_program(<name> [the options above]) makes build/<name>, the `pixlock` command on
# that variant. It is built only when asked for.
function(pixlock_chip_program name)
  cmake_parse_arguments(arg "" RTL "" ${ARGN})
  if(NOT arg_RTL)
    set(arg_RTL ${PIXLOCK_RTL_DIR})
  endif()
  pixlock_chip_variant(${name}_chip ${ARGN})
  add_executable(${name} EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/harness/cli/program/main.cpp)
  target_link_libraries(${name} PRIVATE pixlock_cli pixlock_regress pixlock_run ${name}_chip)
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  pixlock_identify(${name} ${arg_RTL} ${arg_UNPARSED_ARGUMENTS})
endfunction()

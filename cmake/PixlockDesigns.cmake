# The Verilated model of each design, and the programs that run them. ports/ lists the stages.

set(pixlock_designs chip encoder ${pixlock_stages})
set(board ${PROJECT_SOURCE_DIR}/harness/designs/chip/board)
set(pixlock_top_chip pixlock_board)
set(pixlock_sources_chip ${board}/pixlock_board.vlt ${board}/pixlock_board.v)
set(pixlock_top_encoder encoder_top)
set(pixlock_sources_encoder ${PROJECT_SOURCE_DIR}/harness/designs/encoder/encoder_top.v)

# Splitting or reordering a block parts its counters from the variables that they test, and they
# count wrongly.
set(pixlock_coverage_flags --coverage-line --coverage-toggle -fno-split -fno-reorder)

# pixlock_program(<name> [MAIN] [CHIP_ONLY|NO_CHIP] [RTL <folder>] [ARGS <verilator flags>]
#                 [DEPENDS <files>])
# makes build/<name>, the `pixlock` command on a variant of the RTL. Target <name>.<design> is the
# model that it loads, and <name>.all is every one. The chip's is linked in too, unless NO_CHIP.
# Only the MAIN program is built without being asked for.
function(pixlock_program name)
  cmake_parse_arguments(arg "MAIN;CHIP_ONLY;NO_CHIP" RTL "ARGS;DEPENDS" ${ARGN})
  if(NOT arg_RTL)
    set(arg_RTL ${PIXLOCK_RTL_DIR})
  endif()
  pixlock_identify(${name}_identity ${arg_RTL} ${arg_ARGS})
  add_executable(${name} ${PROJECT_SOURCE_DIR}/harness/cli/program/main.cpp)
  pixlock_configure(${name} 0)
  target_link_libraries(${name} PRIVATE pixlock_cli ${name}_identity)
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}
                        EXCLUDE_FROM_ALL $<NOT:$<BOOL:${arg_MAIN}>>)
  set(chip nullptr)
  if(NOT arg_NO_CHIP)
    set(chip pixlock_model_chip)
    target_link_libraries(${name} PRIVATE ${name}_chip_rtl)
  endif()
  target_compile_definitions(${name} PRIVATE PIXLOCK_PROGRAM="${name}" PIXLOCK_CHIP=${chip}
                             PIXLOCK_CMAKE="${CMAKE_COMMAND}")

  add_custom_target(${name}.all)
  foreach(design ${pixlock_designs})
    set(level 1)
    if(arg_MAIN AND pixlock_sources_${design})
      set(level 2)
    endif()
    # A warning must not stand between an edit and its verdict. scripts/lint is where it fails.
    pixlock_verilate(${name}_${design}_rtl NAME ${design} TOP ${pixlock_top_${design}}
                     SOURCES ${pixlock_sources_${design}} RTL ${arg_RTL} LEVEL ${level}
                     ARGS -Wno-fatal ${arg_ARGS} DEPENDS ${arg_DEPENDS})
    set(module ${name}.${design})
    add_library(${module} MODULE $<TARGET_OBJECTS:${name}_identity>)
    target_link_libraries(${module} PRIVATE ${name}_${design}_rtl)
    target_link_options(${module} PRIVATE LINKER:-u,pixlock_model_${design})
    set_target_properties(${module} PROPERTIES PREFIX "" OUTPUT_NAME ${design}
                          LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/models/${name}
                          EXCLUDE_FROM_ALL $<NOT:$<BOOL:${arg_MAIN}>>)
    add_dependencies(${name}.all ${module})
    if(arg_CHIP_ONLY)
      break()
    endif()
  endforeach()
endfunction()

# The Verilated model of each design, and the programs that run them. ports/ lists the stages.

set(pixlock_designs chip encoder isp isp_chip ${pixlock_stages})
set(board ${PROJECT_SOURCE_DIR}/harness/designs/chip/board)
set(pixlock_top_chip pixlock_board)
set(pixlock_sources_chip ${board}/pixlock_board.vlt ${board}/pixlock_board.v)
set(pixlock_top_encoder encoder_top)
set(pixlock_sources_encoder ${PROJECT_SOURCE_DIR}/harness/designs/encoder/encoder_top.v)
set(pixlock_top_isp isp_top)
set(pixlock_sources_isp ${PROJECT_SOURCE_DIR}/harness/designs/isp/isp_top.v)
set(pixlock_top_isp_chip isp_chip_top)
set(pixlock_sources_isp_chip ${PROJECT_SOURCE_DIR}/harness/designs/isp/chip/isp_chip_top.v)

# Splitting or reordering a block parts its counters from the variables that they test, and they
# count wrongly.
set(pixlock_coverage_flags --coverage-line --coverage-toggle -fno-split -fno-reorder)

# The libraries that only other designs than the chip need. They make the module others.so, which
# finds all else in the program that loads it.
set(pixlock_other_libraries others export encoder stages testbench check_encoder)
# The same for the ISP, and isp_designs.so.
set(pixlock_isp_libraries isp_commands isp_chain isp_chip isp check_isp image_sensor tuning bayer_media)

function(pixlock_module program module is_main)
  add_library(${program}.${module} MODULE $<TARGET_OBJECTS:${program}_identity> ${ARGN})
  set_target_properties(${program}.${module} PROPERTIES PREFIX "" OUTPUT_NAME ${module}
                        LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/models/${program}
                        EXCLUDE_FROM_ALL $<NOT:$<BOOL:${is_main}>>)
  add_dependencies(${program}.all ${program}.${module})
endfunction()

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
                        ENABLE_EXPORTS ON
                        EXCLUDE_FROM_ALL $<NOT:$<BOOL:${arg_MAIN}>>)
  set(chip nullptr)
  if(NOT arg_NO_CHIP)
    set(chip pixlock_model_chip)
    target_link_libraries(${name} PRIVATE ${name}_chip_rtl)
  endif()
  target_compile_definitions(${name} PRIVATE PIXLOCK_PROGRAM="${name}" PIXLOCK_CHIP=${chip}
                             PIXLOCK_CMAKE="${CMAKE_COMMAND}")

  add_custom_target(${name}.all)
  list(TRANSFORM pixlock_other_libraries REPLACE .+ "$<TARGET_OBJECTS:pixlock_\\0>"
       OUTPUT_VARIABLE objects)
  pixlock_module(${name} others ${arg_MAIN} ${objects})
  list(TRANSFORM pixlock_isp_libraries REPLACE .+ "$<TARGET_OBJECTS:pixlock_\\0>" OUTPUT_VARIABLE objects)
  pixlock_module(${name} isp_designs ${arg_MAIN} ${objects})
  target_link_libraries(${name}.isp_designs PRIVATE $<TARGET_NAME_IF_EXISTS:PkgConfig::libraw>
                        $<TARGET_NAME_IF_EXISTS:PkgConfig::openexr>)
  add_dependencies(${name}.isp_designs ${name}.others)
  foreach(design ${pixlock_designs})
    set(level 1)
    if(arg_MAIN AND pixlock_sources_${design})
      set(level 2)
    endif()
    # A warning must not stand between an edit and its verdict. scripts/lint is where it fails.
    pixlock_verilate(${name}_${design}_rtl NAME ${design} TOP ${pixlock_top_${design}}
                     SOURCES ${pixlock_sources_${design}} RTL ${arg_RTL} LEVEL ${level}
                     ARGS -Wno-fatal ${arg_ARGS} DEPENDS ${arg_DEPENDS})
    pixlock_module(${name} ${design} ${arg_MAIN})
    target_link_libraries(${name}.${design} PRIVATE ${name}_${design}_rtl)
    target_link_options(${name}.${design} PRIVATE LINKER:-u,pixlock_model_${design})
    if(design MATCHES ^isp)
      add_dependencies(${name}.${design} ${name}.isp_designs)
    elseif(NOT design STREQUAL chip)
      add_dependencies(${name}.${design} ${name}.others)
    endif()
    if(arg_CHIP_ONLY)
      break()
    endif()
  endforeach()
endfunction()

# The Verilated model of each design, and the programs that run them. ports/ lists the stages.

set(pixlock_designs chip encoder isp isp_chip uvc uvc_device webcam ${pixlock_stages})
set(board ${PROJECT_SOURCE_DIR}/harness/designs/chip/board)
set(pixlock_top_chip pixlock_board)
set(pixlock_sources_chip ${board}/pixlock_board.vlt ${board}/pixlock_board.v)
set(pixlock_top_encoder encoder_top)
set(pixlock_sources_encoder ${PROJECT_SOURCE_DIR}/harness/designs/encoder/encoder_top.v)
set(pixlock_top_isp isp_top)
set(pixlock_sources_isp ${PROJECT_SOURCE_DIR}/harness/designs/isp/isp_top.v)
set(pixlock_top_isp_chip isp_chip_top)
set(pixlock_sources_isp_chip ${PROJECT_SOURCE_DIR}/harness/designs/isp/chip/isp_chip_top.v)
foreach(design uvc uvc_device webcam)
  set(pixlock_top_${design} ${design}_top)
  set(pixlock_sources_${design} ${PROJECT_SOURCE_DIR}/harness/designs/uvc/tops/${design}_top.v)
endforeach()

# Splitting or reordering a block parts its counters from the variables that they test, and they
# count wrongly.
set(pixlock_coverage_flags --coverage-line --coverage-toggle -fno-split -fno-reorder)

# The libraries and optional packages in each module of ports/modules.py. A module finds all else
# in the program that loads it, and in the modules that it needs.
set(pixlock_libraries_others others export encoder stages testbench check_encoder)
set(pixlock_libraries_isp_designs isp_commands isp_chain isp_chip isp check_isp image_sensor tuning
    bayer_media)
set(pixlock_packages_isp_designs libraw openexr)
set(pixlock_libraries_uvc_designs uvc_commands uvc usbredir usb_host check_uvc check_usb)
set(pixlock_packages_uvc_designs usbredir)
set(pixlock_libraries_webcam_designs webcam_commands webcam)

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
  foreach(module ${pixlock_modules})
    list(TRANSFORM pixlock_libraries_${module} REPLACE .+ "$<TARGET_OBJECTS:pixlock_\\0>"
         OUTPUT_VARIABLE objects)
    pixlock_module(${name} ${module} ${arg_MAIN} ${objects})
    foreach(package ${pixlock_packages_${module}})
      target_link_libraries(${name}.${module} PRIVATE $<TARGET_NAME_IF_EXISTS:PkgConfig::${package}>)
    endforeach()
    foreach(needed ${pixlock_needs_${module}})
      add_dependencies(${name}.${module} ${name}.${needed})
    endforeach()
  endforeach()
  foreach(design ${pixlock_designs})
    set(level 1)
    if(arg_MAIN AND pixlock_sources_${design})
      set(level 2)
    endif()
    # A warning must not stand between an edit and its verdict. scripts/lint is where it fails.
    pixlock_verilate(${name}_${design}_rtl NAME ${design} TOP ${pixlock_top_${design}}
                     SOURCES ${pixlock_sources_${design}} RTL ${arg_RTL} LEVEL ${level}
                     ARGS -Wno-fatal -I${PROJECT_SOURCE_DIR} ${arg_ARGS} DEPENDS ${arg_DEPENDS})
    pixlock_module(${name} ${design} ${arg_MAIN})
    target_link_libraries(${name}.${design} PRIVATE ${name}_${design}_rtl)
    target_link_options(${name}.${design} PRIVATE LINKER:-u,pixlock_model_${design})
    if(pixlock_module_of_${design})
      add_dependencies(${name}.${design} ${name}.${pixlock_module_of_${design}})
    elseif(NOT design STREQUAL chip)
      add_dependencies(${name}.${design} ${name}.others)
    endif()
    if(arg_CHIP_ONLY)
      break()
    endif()
  endforeach()
endfunction()

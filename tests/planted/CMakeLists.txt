# build/pixlock-planted is `pixlock` on a copy of the RTL that holds the bugs of plants.py.
set(copy ${CMAKE_CURRENT_BINARY_DIR}/rtl)
set(tool ${PROJECT_SOURCE_DIR}/scripts/mutation)
file(GLOB_RECURSE rtl CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/rtl/*.v)
add_custom_command(
  OUTPUT ${copy}.stamp
  COMMAND ${PIXLOCK_PYTHON3} -B -m mutation.plants ${PROJECT_SOURCE_DIR}/rtl ${copy}
  COMMAND ${CMAKE_COMMAND} -E touch ${copy}.stamp
  WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}/scripts
  DEPENDS ${rtl} ${tool}/plants.py ${tool}/switch.py
  COMMENT "Planting bugs in a copy of the RTL"
  VERBATIM)
pixlock_program(pixlock-planted RTL ${copy} DEPENDS ${copy}.stamp)
pixlock_program(pixlock-planted-coverage NO_CHIP RTL ${copy} DEPENDS ${copy}.stamp
                ARGS ${pixlock_coverage_flags})
add_dependencies(tests pixlock-planted pixlock-planted-coverage pixlock-planted-coverage.encoder
                 pixlock-planted-coverage.dct pixlock-planted.isp pixlock-planted.uvc)

# Runs ports/, which writes the taps' Verilog and C++, and the lists of stages and modules.

find_program(PIXLOCK_PYTHON3 python3)
pixlock_note_missing(PIXLOCK_PYTHON3 python3 python3)
pixlock_stop_if_missing()

set(pixlock_generated ${PROJECT_BINARY_DIR}/generated)
file(GLOB descriptions ${PROJECT_SOURCE_DIR}/ports/*.py)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${descriptions})
execute_process(COMMAND ${PIXLOCK_PYTHON3} -B -m ports ${pixlock_generated}/ports
                WORKING_DIRECTORY ${PROJECT_SOURCE_DIR} COMMAND_ERROR_IS_FATAL ANY)
include(${pixlock_generated}/ports/PixlockStages.cmake)
include(${pixlock_generated}/ports/PixlockModules.cmake)

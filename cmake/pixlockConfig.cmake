# find_package(pixlock) gives pixlock_add_bench(), the libraries pixlock::model, pixlock::firmware
# and pixlock::firmware_isp, the command pixlock::pixlock, and the Verilog's folder, pixlock_RTL_DIR.

if(CMAKE_VERSION VERSION_LESS 3.22)
  set(pixlock_FOUND FALSE)
  set(pixlock_NOT_FOUND_MESSAGE "pixlock needs CMake 3.22 or later.")
  return()
endif()
cmake_policy(VERSION 3.22)
enable_language(C CXX)

include(${CMAKE_CURRENT_LIST_DIR}/PixlockDependencies.cmake)
if(pixlock_missing)
  set(pixlock_FOUND FALSE)
  set(pixlock_NOT_FOUND_MESSAGE "${pixlock_missing}")
  return()
endif()

get_filename_component(pixlock_RTL_DIR ${CMAKE_CURRENT_LIST_DIR}/../../../share/pixlock/rtl ABSOLUTE)
get_filename_component(pixlock_include_dir ${CMAKE_CURRENT_LIST_DIR}/../../../include/pixlock ABSOLUTE)
include(${CMAKE_CURRENT_LIST_DIR}/pixlockTargets.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/PixlockStages.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/PixlockVerilate.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/PixlockBench.cmake)

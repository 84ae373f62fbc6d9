cmake_minimum_required(VERSION 3.22)
project(consumer LANGUAGES C)

find_package(pixlock REQUIRED)
if(NOT EXISTS ${pixlock_RTL_DIR}/encoder/pixlock_encoder.v)
  message(FATAL_ERROR "pixlock_RTL_DIR is wrong: ${pixlock_RTL_DIR}")
endif()

add_executable(uses_model uses_model.cpp)
target_link_libraries(uses_model PRIVATE pixlock::model)

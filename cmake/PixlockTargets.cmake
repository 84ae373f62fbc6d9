# One folder is one target, and compiles as one unit: most of the time of the compiler and of
# clang-tidy goes into library headers, which are then read once a folder.

function(pixlock_add_subfolders folder)
  file(GLOB_RECURSE lists CONFIGURE_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/${folder}/CMakeLists.txt)
  list(FILTER lists EXCLUDE REGEX "/tests/install/")  # projects of their own
  foreach(list ${lists})
    get_filename_component(subfolder ${list} DIRECTORY)
    add_subdirectory(${subfolder})
  endforeach()
endfunction()

# The flags of all our own code. `level` is the optimization level.
function(pixlock_configure target level)
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>
                             $<BUILD_INTERFACE:${pixlock_generated}>)
  # Modules call into the program, so symbols are visible; but none is ever replaced.
  target_compile_options(${target} PRIVATE -O${level} -fno-semantic-interposition -Wall -Wextra -Wshadow
                         -Wno-missing-field-initializers $<$<BOOL:${PIXLOCK_WERROR}>:-Werror>)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0
                        VISIBILITY_INLINES_HIDDEN ON)
endfunction()

# pixlock_library(<name> [HOT|COLD] [SOURCES ...] [USES ...]) defines pixlock_<name>, by default from
# the .cpp files of the current folder. HOT is for code that runs on every clock or sample,
# COLD for code that takes longer to compile than it will ever run.
function(pixlock_library name)
  cmake_parse_arguments(arg "HOT;COLD" "" "SOURCES;USES" ${ARGN})
  if(NOT arg_SOURCES)
    file(GLOB arg_SOURCES CONFIGURE_DEPENDS *.cpp)
  endif()
  add_library(pixlock_${name} STATIC ${arg_SOURCES})
  add_library(pixlock::${name} ALIAS pixlock_${name})
  target_link_libraries(pixlock_${name} PUBLIC ${arg_USES})
  target_compile_features(pixlock_${name} PUBLIC cxx_std_20)
  if(arg_HOT)
    pixlock_configure(pixlock_${name} 2)
  elseif(arg_COLD)
    pixlock_configure(pixlock_${name} g)
  else()
    pixlock_configure(pixlock_${name} 1)
  endif()
endfunction()

# pixlock_test(<name> [HOT] [SOURCES ...] [USES ...]) defines the GoogleTest program test_<name>.
function(pixlock_test name)
  cmake_parse_arguments(arg HOT "" "SOURCES;USES" ${ARGN})
  if(NOT arg_SOURCES)
    file(GLOB arg_SOURCES CONFIGURE_DEPENDS *.cpp)
  endif()
  add_executable(test_${name} EXCLUDE_FROM_ALL ${arg_SOURCES})
  target_link_libraries(test_${name} PRIVATE ${arg_USES} GTest::gtest_main)
  target_compile_definitions(test_${name} PRIVATE PIXLOCK_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  if(arg_HOT)
    pixlock_configure(test_${name} 1)
  else()
    pixlock_configure(test_${name} 0)
  endif()
  add_dependencies(tests test_${name})
  add_test(NAME ${name} COMMAND test_${name} --gtest_brief=1)
endfunction()

# Turns Verilog into a C++ library. Verilator's own verilate() compiles the run-time library again
# for each model and runs at configure time; this shares the one and defers the other.

include(${CMAKE_CURRENT_LIST_DIR}/PixlockFindVerilator.cmake)

# Defines pixlock_verilated, Verilator's run-time library, once. A project that uses an installed
# pixlock compiles its own, as it must suit the Verilator at hand.
function(pixlock_add_verilated)
  if(TARGET pixlock_verilated)
    return()
  endif()
  pixlock_find_verilator(root)
  set(runtime verilated verilated_threads verilated_cov verilated_dpi verilated_fst_c)
  list(TRANSFORM runtime REPLACE "(.+)" "${root}/include/\\1.cpp")
  add_library(pixlock_verilated STATIC ${runtime})
  set_target_properties(pixlock_verilated PROPERTIES UNITY_BUILD ON CXX_VISIBILITY_PRESET hidden)
  target_include_directories(pixlock_verilated SYSTEM PUBLIC $<BUILD_INTERFACE:${root}/include>
                             $<BUILD_INTERFACE:${root}/include/vltstd>)
  target_compile_features(pixlock_verilated PUBLIC cxx_std_20)
  # Verilator's tracing makes unaligned accesses, which UBSan would stop at.
  target_compile_options(pixlock_verilated PRIVATE -O1 -w -fno-sanitize=alignment)
  target_link_libraries(pixlock_verilated PUBLIC ZLIB::ZLIB PkgConfig::lz4 Threads::Threads)
  # Clang leaves the current Verilator's is_lock_free() to a library.
  target_link_libraries(pixlock_verilated PUBLIC $<$<PLATFORM_ID:Linux>:atomic>)
endfunction()

# pixlock_verilate(<target> NAME <name> TOP <module> [SOURCES <files>] [RTL <folder>]
#                  [LEVEL <0..3>] [ARGS <verilator flags>] [DEPENDS <files or targets>])
# The library defines PIXLOCK_MODEL(<name>) of harness/sim/model.hpp. Modules that SOURCES do not
# define are looked up in the subfolders of RTL.
function(pixlock_verilate target)
  cmake_parse_arguments(arg "" "NAME;TOP;RTL;LEVEL" "SOURCES;ARGS;DEPENDS" ${ARGN})
  pixlock_add_verilated()
  if(NOT arg_RTL AND PIXLOCK_RTL_DIR)
    set(arg_RTL ${PIXLOCK_RTL_DIR})
  elseif(NOT arg_RTL)
    set(arg_RTL ${pixlock_RTL_DIR})
  endif()
  if(NOT DEFINED arg_LEVEL)
    set(arg_LEVEL 1)
  endif()
  set(out ${CMAKE_CURRENT_BINARY_DIR}/verilated-${target})
  set(flags --cc -O3 --x-assign fast --x-initial unique --trace-fst --top-module ${arg_TOP}
            --prefix V${arg_NAME} ${arg_ARGS})
  if(pixlock_generated)
    list(APPEND flags -I${pixlock_generated})
  endif()
  if(NOT arg_SOURCES)
    list(APPEND flags ${arg_TOP}.v)
  endif()
  set(sources "")
  foreach(source ${arg_SOURCES})
    get_filename_component(source ${source} ABSOLUTE)
    list(APPEND sources ${source})
  endforeach()
  set(driver ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/RunVerilator.cmake)
  add_custom_command(
    OUTPUT ${out}/stamp
    BYPRODUCTS ${out}/fast.cpp ${out}/slow.cpp
    COMMAND ${CMAKE_COMMAND} -DVERILATOR=${PIXLOCK_VERILATOR} -DOUT=${out} -DRTL=${arg_RTL}
            -DNAME=${arg_NAME} "-DARGS=${flags};${sources}" -P ${driver}
    DEPENDS ${sources} ${driver} ${arg_DEPENDS}
    DEPFILE ${out}/stamp.d
    COMMENT "Verilating ${target}"
    VERBATIM)
  add_library(${target} STATIC EXCLUDE_FROM_ALL ${out}/stamp ${out}/fast.cpp ${out}/slow.cpp)
  set_source_files_properties(${out}/fast.cpp PROPERTIES COMPILE_OPTIONS -O${arg_LEVEL})
  set_source_files_properties(${out}/slow.cpp PROPERTIES COMPILE_OPTIONS -O0)
  set_target_properties(${target} PROPERTIES CXX_VISIBILITY_PRESET hidden)
  target_compile_options(${target} PRIVATE -w -fno-sanitize=alignment)
  target_include_directories(${target} SYSTEM PUBLIC $<BUILD_INTERFACE:${out}> PRIVATE ${pixlock_include_dir})
  target_link_libraries(${target} PUBLIC pixlock_verilated)
endfunction()

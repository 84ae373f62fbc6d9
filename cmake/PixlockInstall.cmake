# `cmake --install` and the .deb. The installed tree can be moved as a whole. Component `runtime` is
# the commands and the RTL; `development` is what find_package(pixlock) needs beside it.

include(CMakePackageConfigHelpers)

# Adds to `libraries` the target and each library of ours that it links.
function(pixlock_collect_libraries target)
  if(NOT target MATCHES "^pixlock_" OR target IN_LIST libraries OR NOT TARGET ${target})
    return()
  endif()
  list(APPEND libraries ${target})
  get_target_property(direct ${target} LINK_LIBRARIES)
  get_target_property(passed_on ${target} INTERFACE_LINK_LIBRARIES)
  foreach(library ${direct} ${passed_on})
    pixlock_collect_libraries(${library})
  endforeach()
  set(libraries ${libraries} PARENT_SCOPE)
endfunction()

set(libraries "")
foreach(public model bench firmware firmware_isp)
  pixlock_collect_libraries(pixlock_${public})
endforeach()
foreach(library ${libraries})
  string(REGEX REPLACE "^pixlock_" "" name ${library})
  set_target_properties(${library} PROPERTIES EXPORT_NAME ${name} EXCLUDE_FROM_ALL FALSE)
endforeach()

install(TARGETS ${libraries} EXPORT pixlock ARCHIVE DESTINATION lib/pixlock COMPONENT development
        INCLUDES DESTINATION include/pixlock)
install(DIRECTORY cmodel scoreboards harness DESTINATION include/pixlock COMPONENT development
        FILES_MATCHING PATTERN *.hpp PATTERN *.h)
install(DIRECTORY ${pixlock_generated}/ports DESTINATION include/pixlock COMPONENT development
        FILES_MATCHING PATTERN *.hpp)
install(EXPORT pixlock NAMESPACE pixlock:: FILE pixlockTargets.cmake DESTINATION lib/cmake/pixlock
        COMPONENT development)
write_basic_package_version_file(pixlockConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/pixlockConfig.cmake ${PROJECT_BINARY_DIR}/pixlockConfigVersion.cmake
              cmake/PixlockDependencies.cmake cmake/PixlockVerilate.cmake cmake/RunVerilator.cmake
              cmake/PixlockFindVerilator.cmake cmake/PixlockBench.cmake cmake/bench_main.cpp.in
              cmake/vhdl_to_verilog.py ${pixlock_generated}/ports/PixlockStages.cmake
        DESTINATION lib/cmake/pixlock COMPONENT development)

set(programs pixlock)
if(NOT SKBUILD)  # a wheel has the one command
  list(APPEND programs pixlock-encoder)
endif()
foreach(program ${programs})
  if(TARGET ${program})
    install(TARGETS ${program} EXPORT pixlock RUNTIME DESTINATION bin COMPONENT runtime)
  endif()
endforeach()
set(models ${pixlock_designs} ${pixlock_modules})
list(TRANSFORM models PREPEND pixlock.)
install(TARGETS ${models} LIBRARY DESTINATION lib/pixlock/models COMPONENT runtime)
install(DIRECTORY rtl vectors DESTINATION share/pixlock COMPONENT runtime)
install(DIRECTORY examples DESTINATION share/pixlock COMPONENT development OPTIONAL
        PATTERN build EXCLUDE PATTERN __pycache__ EXCLUDE)
install(DIRECTORY docs/ DESTINATION share/doc/pixlock COMPONENT development OPTIONAL)

# The commands need only shared libraries, which dpkg-shlibdeps finds. What a bench or firmware
# needs to compile is what pixlock itself needs, and is recommended.
file(STRINGS scripts/packages/run.txt build_packages REGEX "^[a-z]")
list(JOIN build_packages ", " CPACK_DEBIAN_PACKAGE_RECOMMENDS)
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The pixlock project")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "camera-compression chip in Verilog, and its co-simulation")
set(CPACK_PACKAGE_DESCRIPTION
    "Compares the RTL of a JPEG camera chip, or your own, with a bit-exact model on every clock.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "gtkwave, iverilog, ffmpeg")
set(CPACK_STRIP_FILES ON)
if(PROJECT_IS_TOP_LEVEL)
  include(CPack)
endif()

option(PIXLOCK_PYTHON "Build the Python package, in python/ of the build folder" OFF)
if(NOT PIXLOCK_PYTHON)
  return()
endif()

pixlock_require(Python python3-dev 3.10 COMPONENTS Interpreter Development.Module)
pixlock_require(pybind11 pybind11-dev CONFIG)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
Python_add_library(pixlock_python MODULE WITH_SOABI ${sources})
pixlock_configure(pixlock_python 1)
target_compile_definitions(pixlock_python PRIVATE PIXLOCK_VERSION="${PROJECT_VERSION}")
target_link_options(pixlock_python PRIVATE LINKER:--exclude-libs,ALL)
target_link_libraries(pixlock_python PRIVATE pybind11::headers pixlock_chip pixlock_stages pixlock_firmware
                      pixlock_compare_files)

# The build folder gets the layout of a wheel, out of links, so that an edit needs no build.
set(package ${PROJECT_BINARY_DIR}/python/pixlock)
set_target_properties(pixlock_python PROPERTIES OUTPUT_NAME _native CXX_VISIBILITY_PRESET hidden
                      LIBRARY_OUTPUT_DIRECTORY ${package})
file(MAKE_DIRECTORY ${package}/bin ${package}/share/pixlock)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/rtl ${package}/share/pixlock/rtl SYMBOLIC)
file(CREATE_LINK ${PROJECT_BINARY_DIR}/pixlock ${package}/bin/pixlock SYMBOLIC)
file(GLOB files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/python/pixlock/*.*)
foreach(file ${files})
  cmake_path(GET file FILENAME name)
  file(CREATE_LINK ${file} ${package}/${name} SYMBOLIC)
endforeach()

install(TARGETS pixlock_python LIBRARY DESTINATION . COMPONENT python EXCLUDE_FROM_ALL)

# Finds the libraries, for pixlock's own build and for find_package(pixlock). If any is missing,
# `pixlock_missing` names them all, with the command that installs them.

set(pixlock_missing "")
set(pixlock_missing_names "")
set(pixlock_missing_packages "")

macro(pixlock_note_missing found name debian_package)
  if(NOT ${found})
    list(APPEND pixlock_missing_names ${name})
    string(APPEND pixlock_missing_packages " ${debian_package}")
    list(JOIN pixlock_missing_names ", " pixlock_missing)
    set(pixlock_missing "pixlock needs ${pixlock_missing}. To install what is missing, run:
  sudo apt-get install${pixlock_missing_packages}")
  endif()
endmacro()

macro(pixlock_find name debian_package)
  find_package(${name} QUIET ${ARGN})
  pixlock_note_missing(${name}_FOUND ${name} ${debian_package})
endmacro()

# The same for a library that only pkg-config knows. Defines PkgConfig::<name>.
macro(pixlock_find_module name module debian_package)
  if(PkgConfig_FOUND)
    pkg_check_modules(${name} QUIET IMPORTED_TARGET ${module})
    pixlock_note_missing(${name}_FOUND ${module} ${debian_package})
  endif()
endmacro()

# For a library that pixlock can do without. Each configure looks again, until it is found. Link
# $<TARGET_NAME_IF_EXISTS:PkgConfig::<name>>, which also suits an installed pixlock.
macro(pixlock_find_optional_module name module)
  if(PkgConfig_FOUND)
    pkg_check_modules(${name} QUIET IMPORTED_TARGET ${module})
  endif()
endmacro()

macro(pixlock_stop_if_missing)
  if(pixlock_missing)
    message(FATAL_ERROR "${pixlock_missing}")
  endif()
endmacro()

# For what only one folder needs.
macro(pixlock_require)
  pixlock_find(${ARGV})
  pixlock_stop_if_missing()
endmacro()

macro(pixlock_require_module)
  pixlock_find_module(${ARGV})
  pixlock_stop_if_missing()
endmacro()

pixlock_find(Threads build-essential)
pixlock_find(Eigen3 libeigen3-dev NO_MODULE)
pixlock_find(ZLIB zlib1g-dev)
pixlock_find(JPEG libjpeg-dev)
pixlock_find(PNG libpng-dev)
pixlock_find(TIFF libtiff-dev)
pixlock_find(fmt libfmt-dev)
pixlock_find(CLI11 libcli11-dev)
pixlock_find(tomlplusplus libtomlplusplus-dev)
pixlock_find(nlohmann_json nlohmann-json3-dev)
pixlock_find(PkgConfig pkg-config)
pixlock_find_module(sndfile sndfile libsndfile1-dev)
pixlock_find_module(lz4 liblz4 liblz4-dev)
pixlock_find_optional_module(usbredir libusbredirparser-0.5)
pixlock_find_optional_module(openexr OpenEXR)
pixlock_find_optional_module(libraw libraw_r)
if(TARGET PkgConfig::libraw)
  # Its -fopenmp is of no use with the shared library, and would make Clang ask for libomp.
  set_property(TARGET PkgConfig::libraw PROPERTY INTERFACE_LINK_OPTIONS "")
endif()

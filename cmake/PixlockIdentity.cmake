# pixlock_identify(<target> <rtl folder> [<verilator flags>...]) is a library that defines
# pixlock::build_identity(). The build runs this same file as a script to compute it.

function(pixlock_identity_inputs result root rtl)
  if(NOT CMAKE_SCRIPT_MODE_FILE)
    set(watch CONFIGURE_DEPENDS)
  endif()
  set(globs ${rtl}/*.v ${rtl}/*.vh ${root}/ports/*.py)
  foreach(folder cmodel scoreboards harness)
    foreach(extension cpp hpp h v vh sv)
      list(APPEND globs ${root}/${folder}/*.${extension})
    endforeach()
  endforeach()
  set(files "")
  foreach(glob ${globs})
    file(GLOB_RECURSE found ${watch} ${glob})
    list(APPEND files ${found})
  endforeach()
  set(${result} ${files} PARENT_SCOPE)
endfunction()

if(CMAKE_SCRIPT_MODE_FILE)
  pixlock_identity_inputs(files ${ROOT} ${RTL})
  set(all "${FLAGS}")
  foreach(file ${files})
    file(SHA256 ${file} digest)
    string(APPEND all ${digest})
  endforeach()
  string(SHA256 digest "${all}")
  string(SUBSTRING ${digest} 0 16 digest)
  file(WRITE ${OUT} "namespace pixlock {\nconst char* build_identity() { return \"${digest}\"; }\n}\n")
  return()
endif()

function(pixlock_identify target rtl)
  set(out ${CMAKE_CURRENT_BINARY_DIR}/identity-${target}.cpp)
  pixlock_identity_inputs(files ${PROJECT_SOURCE_DIR} ${rtl})
  add_custom_command(
    OUTPUT ${out}
    COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} -DRTL=${rtl} "-DFLAGS=${ARGN}"
            -DOUT=${out} -P ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
    DEPENDS ${files} ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
    COMMENT "Identifying ${target}"
    VERBATIM)
  add_library(${target} OBJECT EXCLUDE_FROM_ALL ${out})
endfunction()

# Runs Verilator for pixlock_verilate(). Joins its C++ into fast.cpp and slow.cpp, whose names the
# build knows beforehand, and touches only the files that changed, so that little is recompiled.

cmake_policy(VERSION 3.22)

# Changes ARGS so that Verilator accepts these names of warnings. In a .vlt file, their lines must go.
function(pixlock_pass_over)
  list(JOIN ARGV | names)
  list(TRANSFORM ARGV PREPEND -Wfuture- OUTPUT_VARIABLE changed)
  foreach(argument ${ARGS})
    if(argument MATCHES "\\.vlt$")
      file(READ ${argument} text)
      string(REGEX REPLACE "[^\n]*-rule +(${names})([ \t\r][^\n]*)?\n" "\n" text "${text}\n")
      string(MD5 digest ${argument})
      set(argument ${scratch}/${digest}.vlt)
      file(WRITE ${argument} "${text}")
    endif()
    list(APPEND changed ${argument})
  endforeach()
  set(ARGS ${changed} PARENT_SCOPE)
endfunction()

set(scratch ${OUT}/scratch)
file(REMOVE_RECURSE ${scratch})
file(MAKE_DIRECTORY ${scratch})

file(GLOB parts LIST_DIRECTORIES true ${RTL}/*)
foreach(part ${RTL} ${parts})
  if(IS_DIRECTORY ${part})
    list(APPEND ARGS -y ${part})
  endif()
endforeach()

# The RTL may turn off warnings that only a newer Verilator has. It names only so many at a time.
set(passed_over "")
while(TRUE)
  execute_process(COMMAND ${VERILATOR} ${ARGS} --Mdir ${scratch} RESULT_VARIABLE failed
                  ERROR_VARIABLE messages)
  string(REGEX MATCHALL "Unknown (verilator lint message|[Ee]rror) [Cc]ode: '?[A-Za-z0-9_,]+" unknown
         "${messages}")
  list(TRANSFORM unknown REPLACE ".*[ ']" "")
  list(REMOVE_ITEM unknown "" ${passed_over})
  if(NOT failed OR NOT unknown)
    break()
  endif()
  list(APPEND passed_over ${unknown})
  pixlock_pass_over(${unknown})
endwhile()
if(messages)
  message("${messages}")
endif()
if(failed)
  message(FATAL_ERROR "Verilator refused the RTL")
endif()

set(fast "")
set(slow "")
file(GLOB units ${scratch}/*.cpp)
foreach(unit ${units})
  file(READ ${unit} text)
  if(unit MATCHES "__Slow|__Syms|__Trace|__ConstPool")
    string(APPEND slow "${text}")
  else()
    string(APPEND fast "${text}")
  endif()
endforeach()

# The model's one entry point, with a table of the ports that Verilator's header declares.
file(READ ${scratch}/V${NAME}.h header)
string(REGEX MATCHALL "VL_(IN|OUT|INOUT)(8|16|64|W)?\\(&[A-Za-z0-9_]+,[0-9]+,[0-9]+" ports "${header}")
list(TRANSFORM ports REPLACE ".*&(.*),(.*),(.*)" "{\"\\1\", &top.\\1, \\2 - \\3 + 1}")
if(header MATCHES "taps_o")
  list(APPEND ports "{\"taps_o\", &top.taps_o[0], 64}")
endif()
list(JOIN ports ",\n    " ports)
set(covers false)
if(ARGS MATCHES --coverage)
  set(covers true)
endif()
string(APPEND fast "void pixlock_eval_${NAME}(void* top) { static_cast<V${NAME}*>(top)->eval_step(); }\n")
string(APPEND slow "#include \"V${NAME}.h\"
#include \"harness/sim/verilated.hpp\"
void pixlock_eval_${NAME}(void* top);
PIXLOCK_MODEL(${NAME}) {
  auto* instance = new pixlock::sim::VerilatedInstance<V${NAME}>(power_up, ${covers});
  auto& top = instance->top;
  instance->eval = pixlock_eval_${NAME};
  instance->ports = {${ports}};
  return instance;
}\n")
file(WRITE ${scratch}/fast.cpp "${fast}")
file(WRITE ${scratch}/slow.cpp "${slow}")

file(GLOB headers RELATIVE ${scratch} ${scratch}/*.h)
foreach(name fast.cpp slow.cpp ${headers})
  file(COPY_FILE ${scratch}/${name} ${OUT}/${name} ONLY_IF_DIFFERENT)
endforeach()

# Verilator's own dependency file cannot be told apart where a path has spaces; this list is quoted.
file(STRINGS ${scratch}/V${NAME}__verFiles.dat inputs REGEX "^S" ENCODING UTF-8)
list(TRANSFORM inputs REPLACE ".*\"([^\"]*)\"$" "\\1")
string(REPLACE " " "\\ " rule "${OUT}/stamp:")
foreach(input ${inputs})
  if(EXISTS ${input} AND NOT IS_DIRECTORY ${input})
    string(REPLACE " " "\\ " input "${input}")
    string(APPEND rule " ${input}")
  endif()
endforeach()
file(WRITE ${OUT}/stamp.d "${rule}\n")
file(REMOVE_RECURSE ${scratch})
file(TOUCH ${OUT}/stamp)

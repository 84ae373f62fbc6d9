pixlock_library(regress COLD USES pixlock_run pixlock_sim nlohmann_json::nlohmann_json)
# Only one small unit knows where the checkout is, so that the rest can come from a compiler cache.
file(CONFIGURE OUTPUT checkout.cpp CONTENT
     "namespace pixlock {\nconst char* checkout_folder() { return R\"(${PROJECT_SOURCE_DIR})\"; }\n}\n")
target_sources(pixlock_regress PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/checkout.cpp)
set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/checkout.cpp
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

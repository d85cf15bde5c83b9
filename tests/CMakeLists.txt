# All but what needs the daemon or Check.
file(GLOB helpers CONFIGURE_DEPENDS support/*.c reference/*.c)
list(FILTER helpers EXCLUDE REGEX "/([^/]*_driver|daemon|http_client|suite)\\.c$")
add_library(test_support STATIC ${helpers})
target_include_directories(test_support PUBLIC support reference ${PROJECT_SOURCE_DIR}/engine)
target_link_libraries(test_support PUBLIC conequery::conequery Threads::Threads)

add_executable(digest engine/digest.c)
target_link_libraries(digest test_support)

add_subdirectory(prove)

if(NOT CONEQUERY_SERVER)
  return()
endif()

pkg_check_modules(CURL REQUIRED IMPORTED_TARGET libcurl)
file(GLOB drivers CONFIGURE_DEPENDS support/*_driver.c)
add_library(http_support STATIC ${drivers} support/daemon.c support/http_client.c
                                ${PROJECT_SOURCE_DIR}/server/settings/machine.c)
target_include_directories(http_support PUBLIC ${PROJECT_SOURCE_DIR}/server)
target_compile_definitions(http_support PUBLIC
  DAEMON_PATH="$<TARGET_FILE:conequery>" SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(http_support PUBLIC test_support conequery_api PkgConfig::CURL)
add_dependencies(http_support conequery)
# Requests are written with only the members that matter.
target_compile_options(http_support PUBLIC -Wno-missing-field-initializers)

if(CONEQUERY_BENCHMARKS)
  add_subdirectory(bench)
endif()
if(NOT CONEQUERY_TESTS)
  return()
endif()

add_subdirectory(fuzz)

pkg_check_modules(CHECK REQUIRED IMPORTED_TARGET check)

# For code that is never shipped, and would take longer to optimise fully than to run.
set(quick_to_compile $<$<CONFIG:Release>:-O1>)

# Every test_*.c in the folder joins the program, unless the cases are named.
function(add_suite folder)
  if(CONEQUERY_ONLY_CASES)
    string(REGEX MATCHALL "${folder}/[^ ]+" sources "${CONEQUERY_ONLY_CASES}")
    list(TRANSFORM sources REPLACE "/(.+)" "/test_\\1.c")
  else()
    file(GLOB sources CONFIGURE_DEPENDS ${folder}/test_*.c)
  endif()
  add_executable(test_${folder} support/suite.c ${sources} ${ARGN})
  target_compile_options(test_${folder} PRIVATE ${quick_to_compile})
  target_link_libraries(test_${folder} http_support PkgConfig::CHECK)
  add_test(NAME ${folder} COMMAND test_${folder})
endfunction()

add_kernels(wide 8 -Wno-psabi ${quick_to_compile})
add_suite(engine $<TARGET_OBJECTS:conequery_kernels_wide>)
if(NOT CONEQUERY_ONLY_CASES OR CONEQUERY_ONLY_CASES MATCHES engine/hull_ties)
  target_link_options(test_engine PRIVATE -Wl,--wrap=cq_solid_support) # to count passes over a hull
endif()
add_suite(api)
add_suite(http http/expect.c http/scene_folder.c)
set_tests_properties(http PROPERTIES COST 50) # slow, so it starts early
if(CONEQUERY_SANITIZE)
  # One process, since a leak check after each forked test takes ten times as long as the tests.
  set_tests_properties(engine api PROPERTIES TIMEOUT 600
    ENVIRONMENT "CK_FORK=no;ASAN_OPTIONS=allocator_may_return_null=1")
endif()

# These use the daemon from other languages and tools, as its users do.
function(add_outside_test name)
  add_test(NAME ${name} COMMAND ${ARGN} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES TIMEOUT 600 ENVIRONMENT
    "DAEMON=$<TARGET_FILE:conequery>;BUILD_DIR=${PROJECT_BINARY_DIR};PYTHON=${PYTHON}")
endfunction()

# Debian's NumPy is for the system's Python, which need not be the first on the PATH.
find_program(PYTHON python3 HINTS /usr/bin REQUIRED)
file(GLOB scripts CONFIGURE_DEPENDS clients/test_*.py)
foreach(script ${scripts})
  string(REGEX REPLACE ".*/test_(.*)\\.py" "\\1" name ${script})
  add_outside_test(${name} ${PYTHON} -B ${script})
endforeach()
add_outside_test(subproject tests/clients/subproject.sh)
add_outside_test(includes tests/scripts/includes.sh)
if(has_web)
  file(GLOB scripts CONFIGURE_DEPENDS clients/*.test.js)
  foreach(script ${scripts})
    cmake_path(GET script STEM name)
    add_outside_test(${name} node --test ${script})
  endforeach()
  set_tests_properties(playground playground_scenes playground_sensors
    PROPERTIES COST 100) # the slowest start first
  add_outside_test(install tests/clients/install.sh)
endif()

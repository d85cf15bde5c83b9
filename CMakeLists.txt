cmake_minimum_required(VERSION 3.18)
project(conequery VERSION 1.0.0 LANGUAGES C CXX
        DESCRIPTION "Intersection and distance queries against cones")

option(CONEQUERY_SERVER "Build the daemon, not only the engine" ON)
option(CONEQUERY_TESTS "Build the tests" OFF)
option(CONEQUERY_BENCHMARKS "Build the benchmarks" OFF)
option(CONEQUERY_WERROR "Treat warnings as errors" OFF)
set(CONEQUERY_SANITIZE "" CACHE STRING "Sanitizers, as for -fsanitize=")

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_C_STANDARD 17)
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# A fused multiply-add rounds differently, and the same input must give the same bits everywhere.
add_compile_options(-ffp-contract=off -fno-math-errno -Wall -Wextra -Wshadow)
add_compile_options("$<$<COMPILE_LANGUAGE:C>:-Wconversion;-Wstrict-prototypes;-Wformat=2;-Wvla>")
if(CONEQUERY_WERROR)
  add_compile_options(-Werror)
endif()
if(CONEQUERY_SANITIZE)
  add_compile_options(-g -fsanitize=${CONEQUERY_SANITIZE} -fno-sanitize-recover=all)
  add_link_options(-fsanitize=${CONEQUERY_SANITIZE})
endif()

add_subdirectory(engine)

add_compile_definitions(_GNU_SOURCE)
find_package(PkgConfig)
find_package(Threads REQUIRED)
if(CONEQUERY_TESTS OR CONEQUERY_BENCHMARKS)
  enable_testing()
  add_subdirectory(tests)
endif()

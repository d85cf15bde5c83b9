# Built once, for both the static and the shared library.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_C_VISIBILITY_PRESET hidden)
add_compile_options(-fno-semantic-interposition)
include_directories(. include)

# A file whose name ends in kernels.c or screens.c is compiled once for each vector width.
set(vector_names "(kernels|screens)\\.c$")
file(GLOB sources CONFIGURE_DEPENDS *.c */*.c)
set(vector_sources ${sources})
list(FILTER sources EXCLUDE REGEX ${vector_names})
list(FILTER vector_sources INCLUDE REGEX ${vector_names})
set_property(GLOBAL PROPERTY CONEQUERY_VECTOR_SOURCES ${vector_sources})

add_library(conequery_objects OBJECT ${sources})

# The solvers again, on the routines of the cones that are not plain; see cone/routines.h.
add_library(conequery_sensor_objects OBJECT cone/edge_search.c distance/box.c distance/capsule.c
  distance/convex.c distance/gjk.c distance/plane.c distance/sphere.c)
target_compile_definitions(conequery_sensor_objects PRIVATE FOR_SENSOR_CONES)
set(objects $<TARGET_OBJECTS:conequery_objects> $<TARGET_OBJECTS:conequery_sensor_objects>)

# Instrumenting or optimising vector code is slow, so the widths that will not run are spared both.
set(idle_widths "")
if(CONEQUERY_SANITIZE AND NOT CMAKE_CROSSCOMPILING AND EXISTS /proc/cpuinfo)
  file(STRINGS /proc/cpuinfo features REGEX "^flags" LIMIT_COUNT 1)
  if(features MATCHES " avx512f" AND features MATCHES " avx512dq")
    set(narrower_widths avx2 baseline)
  elseif(features MATCHES " avx2" AND features MATCHES " fma")
    set(idle_widths avx512)
    set(narrower_widths baseline)
  endif()
  if(CONEQUERY_BEST_WIDTH_ONLY)
    list(APPEND idle_widths ${narrower_widths} wide)
  endif()
endif()
set_property(GLOBAL PROPERTY CONEQUERY_IDLE_WIDTHS ${idle_widths})

# Only these objects may use more than the baseline instructions; rows.c picks one at run time.
function(add_kernels name lanes)
  get_property(vector_sources GLOBAL PROPERTY CONEQUERY_VECTOR_SOURCES)
  add_library(conequery_kernels_${name} OBJECT ${vector_sources})
  target_include_directories(conequery_kernels_${name} PRIVATE
    ${PROJECT_SOURCE_DIR}/engine ${PROJECT_SOURCE_DIR}/engine/include)
  target_compile_definitions(conequery_kernels_${name} PRIVATE
    LANES=${lanes} INSTRUCTION_SET=${name} INSTRUCTION_SET_NAME="${name}")
  target_compile_options(conequery_kernels_${name} PRIVATE ${ARGN})
  get_property(idle_widths GLOBAL PROPERTY CONEQUERY_IDLE_WIDTHS)
  if(name IN_LIST idle_widths)
    target_compile_options(conequery_kernels_${name} PRIVATE -fno-sanitize=all -O0)
  endif()
  set(objects ${objects} $<TARGET_OBJECTS:conequery_kernels_${name}> PARENT_SCOPE)
endfunction()

add_kernels(baseline 2)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64|amd64")
  add_kernels(avx2 4 -mavx2 -mfma)
  add_kernels(avx512 8 -mavx512f -mavx512dq)
endif()

add_library(conequery_static STATIC ${objects})
add_library(conequery_shared SHARED ${objects})
add_library(conequery::conequery ALIAS conequery_static)
add_library(conequery::shared ALIAS conequery_shared)
foreach(library conequery_static conequery_shared)
  set_target_properties(${library} PROPERTIES OUTPUT_NAME conequery)
  target_include_directories(${library} PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
  target_link_libraries(${library} PUBLIC m)
endforeach()
set_target_properties(conequery_static PROPERTIES EXPORT_NAME conequery)
set_target_properties(conequery_shared PROPERTIES EXPORT_NAME shared
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
if(NOT CONEQUERY_INSTALL)
  set_target_properties(conequery_shared PROPERTIES EXCLUDE_FROM_ALL ON)
endif()

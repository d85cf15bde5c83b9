# Built once, for both the static and the shared library.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_C_VISIBILITY_PRESET hidden)
add_compile_options(-fno-semantic-interposition)
include_directories(. include)

add_library(conequery_objects OBJECT
  contains.c query.c status.c sweep.c
  scene/hits.c scene/index.c scene/least_distance.c scene/line_margin.c scene/ranking.c
  scene/scene.c scene/sort_indices.c scene/sweep_ends.c scene/travel_bounds.c scene/tree.c
  scene/walk.c scene/z_order.c
  rows/rows.c
  penetration/cone_depth.c penetration/contact_point.c penetration/edge_depth.c
  penetration/penetration.c penetration/polytope_depth.c penetration/rim_crossing.c
  crossing/conic_region.c crossing/crossing.c crossing/section.c
  distance/box.c distance/capsule.c distance/cone_features.c distance/convex.c distance/gjk.c
  distance/plane.c distance/sphere.c
  shapes/convex_hull.c shapes/gift_wrap.c shapes/quickhull.c shapes/shape.c shapes/solid.c
  cone/cone.c cone/edge_search.c cone/line_span.c
  math/circle_minima.c)
set(objects $<TARGET_OBJECTS:conequery_objects>)

# Only these objects may use more than the baseline instructions; rows.c picks one at run time.
function(add_kernels name lanes)
  add_library(conequery_kernels_${name} OBJECT
    ${PROJECT_SOURCE_DIR}/engine/rows/kernels.c ${PROJECT_SOURCE_DIR}/engine/scene/screens.c)
  target_include_directories(conequery_kernels_${name} PRIVATE
    ${PROJECT_SOURCE_DIR}/engine ${PROJECT_SOURCE_DIR}/engine/include)
  target_compile_definitions(conequery_kernels_${name} PRIVATE
    LANES=${lanes} KERNELS=cq_kernels_${name} KERNELS_NAME="${name}" SCREENS=cq_screens_${name})
  target_compile_options(conequery_kernels_${name} PRIVATE ${ARGN})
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

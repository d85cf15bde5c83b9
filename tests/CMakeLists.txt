add_library(test_support STATIC
  support/precise.c support/proofs.c support/scene_json.c support/scenes.c
  reference/cross_section.c reference/lemke.c reference/line_quadratic.c
  reference/sphere_perpendicular.c reference/sphere_regions.c)
target_include_directories(test_support PUBLIC support reference ${PROJECT_SOURCE_DIR}/engine)
target_link_libraries(test_support PUBLIC engine)

if(CONEQUERY_BENCHMARKS)
  add_subdirectory(bench)
endif()

add_library(prove_objects OBJECT main.c options.c placement.c report.c row_checks.c run.c trials.c)
target_link_libraries(prove_objects PUBLIC test_support)
add_executable(prove)
target_link_libraries(prove prove_objects)

if(NOT CONEQUERY_TESTS)
  return()
endif()

# The same program on an engine whose answers can be spoiled, to show that it can fail.
add_executable(prove_spoiled spoiled_engine.c)
target_link_libraries(prove_spoiled prove_objects)
foreach(query intersect distance cross contains penetrate sweep nearest cut visible
              intersect_rows distance_rows cross_rows contains_rows nearest_rows)
  target_link_options(prove_spoiled PRIVATE LINKER:--wrap=cq_${query})
endforeach()

add_test(NAME prove COMMAND prove --scale 0.0004)
add_test(NAME prove_harness COMMAND ${PROJECT_SOURCE_DIR}/tests/scripts/prove.sh
                                    $<TARGET_FILE:prove> $<TARGET_FILE:prove_spoiled>)

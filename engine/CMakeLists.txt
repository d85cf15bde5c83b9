add_library(engine STATIC box.c cone.c crossing.c edge.c query.c segment.c shape.c span.c sphere.c
                          status.c)
set_target_properties(engine PROPERTIES OUTPUT_NAME conequery)
target_include_directories(engine PUBLIC include)
target_link_libraries(engine PUBLIC m)

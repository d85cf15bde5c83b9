pkg_check_modules(JANSSON REQUIRED IMPORTED_TARGET jansson>=2.14)

add_library(conequery_api STATIC
  endpoints/batch.c endpoints/bulk_plan.c endpoints/bulk_refusal.c endpoints/bulk_stream.c
  endpoints/cull.c endpoints/endpoints.c endpoints/one_pair.c
  queries/answers.c queries/decode_cone.c queries/decode_shape.c queries/operations.c
  json/arena.c json/diagnose.c json/field.c json/read.c json/shortest_double.cpp json/write.c
  files/binary_numbers.c files/file_format.c files/npy.c files/text_sniff.c
  base/budget.c base/buffer.c base/call.c base/ordered_text.c base/problem.c base/scratch.c
  base/suggest.c)
target_include_directories(conequery_api PUBLIC .)
target_link_libraries(conequery_api PUBLIC conequery::conequery PkgConfig::JANSSON Threads::Threads)

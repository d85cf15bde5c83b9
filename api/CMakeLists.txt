pkg_check_modules(JANSSON REQUIRED IMPORTED_TARGET jansson>=2.14)

add_library(api STATIC
  answers.c batch.c budget.c buffer.c bulk.c bulk_plan.c call.c cull.c decode_cone.c decode_shape.c
  endpoints.c field.c json_arena.c json_diagnose.c json_read.c json_write.c npy.c numbers.c
  one_pair.c operations.c ordered_text.c problem.c scratch.c shortest.cpp suggest.c)
target_include_directories(api PUBLIC .)
target_link_libraries(api PUBLIC engine PkgConfig::JANSSON Threads::Threads)

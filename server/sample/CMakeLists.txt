# warehouse.glb, at the top of the build folder.
pkg_check_modules(JANSSON REQUIRED IMPORTED_TARGET jansson)

add_executable(write_warehouse warehouse.c glb.c)
target_include_directories(write_warehouse PRIVATE ..)
target_link_libraries(write_warehouse PkgConfig::JANSSON m)

add_custom_command(OUTPUT ${sample_model} COMMAND write_warehouse ${sample_model}
                   DEPENDS write_warehouse VERBATIM)
add_custom_target(conequery_sample ALL DEPENDS ${sample_model})

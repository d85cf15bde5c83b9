pkg_check_modules(FCL REQUIRED fcl ccd)
pkg_check_modules(BULLET REQUIRED bullet-float64)

add_library(bench_support STATIC timing.c rival_bullet.cpp rival_ccd.c rival_fcl.cpp rival_scene.c)
target_include_directories(bench_support SYSTEM PRIVATE ${FCL_INCLUDE_DIRS} ${BULLET_INCLUDE_DIRS})
target_compile_definitions(bench_support PRIVATE BT_USE_DOUBLE_PRECISION)
target_link_libraries(bench_support PUBLIC http_support ${FCL_LIBRARIES} ${BULLET_LIBRARIES})

foreach(name pairs arrays service load soak)
  add_executable(bench_${name} ${name}.c)
  target_link_libraries(bench_${name} bench_support)
endforeach()

pkg_check_modules(MICROHTTPD REQUIRED IMPORTED_TARGET libmicrohttpd)
add_executable(bench_discard discard.c)
target_link_libraries(bench_discard PkgConfig::MICROHTTPD)
target_compile_definitions(bench_service PRIVATE DISCARD_PATH="$<TARGET_FILE:bench_discard>")
add_dependencies(bench_service bench_discard)

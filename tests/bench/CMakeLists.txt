pkg_check_modules(FCL REQUIRED fcl ccd)
pkg_check_modules(BULLET REQUIRED bullet-float64)

add_library(bench_support STATIC timing.c rival_bullet.cpp rival_ccd.c rival_fcl.cpp)
target_include_directories(bench_support SYSTEM PRIVATE ${FCL_INCLUDE_DIRS} ${BULLET_INCLUDE_DIRS})
target_compile_definitions(bench_support PRIVATE BT_USE_DOUBLE_PRECISION)
target_link_libraries(bench_support PUBLIC test_support ${FCL_LIBRARIES} ${BULLET_LIBRARIES})

add_executable(bench_pairs pairs.c)
target_link_libraries(bench_pairs bench_support)

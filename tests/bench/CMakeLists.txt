pkg_check_modules(FCL REQUIRED fcl ccd)
pkg_check_modules(BULLET REQUIRED bullet-float64)
pkg_check_modules(ASSIMP REQUIRED assimp)
find_library(EMBREE_LIBRARY embree3 REQUIRED)

file(GLOB helpers CONFIGURE_DEPENDS contest*.c figures.c rival_*.c rival_*.cpp sample_*.c timing.c)
add_library(bench_support STATIC ${helpers})
target_include_directories(bench_support SYSTEM PRIVATE ${FCL_INCLUDE_DIRS} ${BULLET_INCLUDE_DIRS})
target_compile_definitions(bench_support PRIVATE BT_USE_DOUBLE_PRECISION)
target_link_libraries(bench_support PUBLIC
  http_support ${FCL_LIBRARIES} ${BULLET_LIBRARIES} ${ASSIMP_LIBRARIES} ${EMBREE_LIBRARY}
  ${CMAKE_DL_LIBS})

# Each other C file is a program.
file(GLOB programs CONFIGURE_DEPENDS *.c)
list(REMOVE_ITEM programs ${helpers} ${CMAKE_CURRENT_SOURCE_DIR}/discard.c)
foreach(source ${programs})
  cmake_path(GET source STEM name)
  add_executable(bench_${name} ${source})
  target_link_libraries(bench_${name} bench_support)
endforeach()

# The program's references to it are weak, and those alone would take nothing from an archive.
set(cspice ${PROJECT_SOURCE_DIR}/build/spice/cspice.a)
if(EXISTS ${cspice})
  target_link_libraries(bench_directions ${cspice})
  target_link_options(bench_directions PRIVATE LINKER:-u,fovray_c,-u,lmpool_c,-u,pdpool_c,-u,tkvrsn_c)
endif()

pkg_check_modules(MICROHTTPD REQUIRED IMPORTED_TARGET libmicrohttpd)
add_executable(bench_discard discard.c)
target_link_libraries(bench_discard PkgConfig::MICROHTTPD)
target_compile_definitions(bench_service PRIVATE DISCARD_PATH="$<TARGET_FILE:bench_discard>")
add_dependencies(bench_service bench_discard)

string(REPLACE GNU GCC compiler "${CMAKE_C_COMPILER_ID} ${CMAKE_C_COMPILER_VERSION}")
target_compile_definitions(bench_machine PRIVATE COMPILER="${compiler}")

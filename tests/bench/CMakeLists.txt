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

# References to CSPICE are weak, and those alone would take nothing from an archive.
set(cspice ${PROJECT_SOURCE_DIR}/build/spice/cspice.a)
file(READ spice.h spice_header)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS spice.h)
string(REGEX MATCHALL "[a-z0-9]+_c\\(" spice_options "${spice_header}")
list(TRANSFORM spice_options REPLACE "(.*)\\(" "LINKER:-u,\\1")

# Each other C file is a program.
file(GLOB programs CONFIGURE_DEPENDS *.c)
list(REMOVE_ITEM programs ${helpers} ${CMAKE_CURRENT_SOURCE_DIR}/discard.c)
foreach(source ${programs})
  cmake_path(GET source STEM name)
  add_executable(bench_${name} ${source})
  target_link_libraries(bench_${name} bench_support)
  file(STRINGS ${source} uses_spice REGEX "#include \"spice.h\"")
  if(uses_spice AND EXISTS ${cspice})
    target_link_libraries(bench_${name} ${cspice})
    target_link_options(bench_${name} PRIVATE ${spice_options})
  endif()
endforeach()

pkg_check_modules(MICROHTTPD REQUIRED IMPORTED_TARGET libmicrohttpd)
add_executable(bench_discard discard.c)
target_link_libraries(bench_discard PkgConfig::MICROHTTPD)
target_compile_definitions(bench_service PRIVATE DISCARD_PATH="$<TARGET_FILE:bench_discard>")
add_dependencies(bench_service bench_discard)

string(REPLACE GNU GCC compiler "${CMAKE_C_COMPILER_ID} ${CMAKE_C_COMPILER_VERSION}")
target_compile_definitions(bench_machine PRIVATE COMPILER="${compiler}")

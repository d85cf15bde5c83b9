pkg_check_modules(JANSSON REQUIRED IMPORTED_TARGET jansson>=2.14)
pkg_check_modules(ZLIB REQUIRED IMPORTED_TARGET zlib)
find_library(CSV_LIBRARY csv REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS */*.c */*.cpp)
add_library(conequery_api STATIC ${sources})
target_include_directories(conequery_api PUBLIC .)
target_link_libraries(conequery_api PUBLIC
  conequery::conequery PkgConfig::JANSSON PkgConfig::ZLIB ${CSV_LIBRARY} Threads::Threads)

pkg_check_modules(MICROHTTPD REQUIRED IMPORTED_TARGET libmicrohttpd>=0.9.75)

include(assets.cmake)
embed(/openapi.yaml ${PROJECT_SOURCE_DIR}/openapi.yaml)
include(web.cmake)
set(has_web ${has_web} PARENT_SCOPE)
write_assets(${CMAKE_CURRENT_BINARY_DIR}/assets.c)

add_executable(conequery
  admission.c client.c config.c headers.c http.c linger.c log.c machine.c main.c metrics.c network.c
  options.c reply.c request.c routes.c status_pages.c workers.c ${CMAKE_CURRENT_BINARY_DIR}/assets.c)
target_include_directories(conequery PRIVATE .)
target_compile_definitions(conequery PRIVATE CONEQUERY_VERSION="${PROJECT_VERSION}")
target_link_libraries(conequery api PkgConfig::MICROHTTPD Threads::Threads)

pkg_check_modules(MICROHTTPD REQUIRED IMPORTED_TARGET libmicrohttpd>=0.9.75)

include(assets/assets.cmake)
embed(/openapi.yaml ${PROJECT_SOURCE_DIR}/openapi.yaml)
include(assets/web.cmake)
set(has_web ${has_web} PARENT_SCOPE)
set(web_licences ${web_licences} PARENT_SCOPE)
write_assets(${CMAKE_CURRENT_BINARY_DIR}/assets.c)

add_executable(conequery
  main.c
  connections/http.c connections/sockets.c connections/watchdog.c
  requests/access_log.c requests/admission.c requests/client.c requests/dispatch.c
  requests/headers.c requests/reply.c requests/request.c requests/routes.c requests/scene_access.c
  requests/status_pages.c
  service/linger.c service/metrics.c service/workers.c
  settings/config.c settings/flags.c settings/machine.c
  ${CMAKE_CURRENT_BINARY_DIR}/assets.c)
target_include_directories(conequery PRIVATE .)
target_compile_definitions(conequery PRIVATE CONEQUERY_VERSION="${PROJECT_VERSION}")
target_link_libraries(conequery conequery_api PkgConfig::MICROHTTPD Threads::Threads)

# cmake --install, and cpack for a .deb.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)
set(deploy ${CMAKE_CURRENT_LIST_DIR})

install(TARGETS conequery_static conequery_shared EXPORT conequery
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
set(cmake_folder ${CMAKE_INSTALL_LIBDIR}/cmake/conequery)
install(EXPORT conequery NAMESPACE conequery:: FILE conequeryConfig.cmake DESTINATION ${cmake_folder})
write_basic_package_version_file(conequeryConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/conequeryConfigVersion.cmake DESTINATION ${cmake_folder})
install(FILES engine/include/conequery.h TYPE INCLUDE)
# Paths are relative to the file, so that it holds under any --prefix.
file(RELATIVE_PATH pkgconfig_to_headers ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig
     ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(${deploy}/conequery.pc.in conequery.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/conequery.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

if(NOT CONEQUERY_SERVER)
  return()
endif()
install(TARGETS conequery)
install(FILES ${deploy}/conequery.service DESTINATION lib/systemd/system)
install(FILES ${deploy}/conequery.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES openapi.yaml ${deploy}/nginx.conf ${deploy}/kubernetes.yaml TYPE DOC)
if(sample_model)
  install(FILES ${sample_model} DESTINATION ${CMAKE_INSTALL_DOCDIR}/examples)
endif()
if(has_web)
  install(FILES ${web_licences} TYPE DOC RENAME copyright)
endif()

# A package always has the playground.
if(has_web AND PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_STRIP_FILES ON)
  set(CPACK_PACKAGE_CONTACT "The conequery maintainers")
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION science)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
  set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA
      ${deploy}/debian/postinst ${deploy}/debian/prerm ${deploy}/debian/postrm)
  set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
  set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "An HTTP service, and the C library beneath it.")
  include(CPack)
endif()

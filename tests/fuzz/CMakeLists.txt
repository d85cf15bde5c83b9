file(GLOB sources CONFIGURE_DEPENDS fuzz_*.c)
foreach(source ${sources})
  cmake_path(GET source STEM name)
  add_executable(${name} ${source})
  target_link_libraries(${name} http_support)
  target_link_options(${name} PRIVATE -fsanitize=fuzzer)
  # Only clang can link these, but any build's compile commands must know them, for the linter.
  set_target_properties(${name} PROPERTIES EXCLUDE_FROM_ALL ON)
endforeach()

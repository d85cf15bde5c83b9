foreach(name engine npy request)
  add_executable(fuzz_${name} fuzz_${name}.c)
  target_link_libraries(fuzz_${name} http_support)
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  # Only clang can link these, but any build's compile commands must know them, for the linter.
  set_target_properties(fuzz_${name} PROPERTIES EXCLUDE_FROM_ALL ON)
endforeach()

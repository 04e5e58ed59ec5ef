if(NOT CMAKE_CXX_COMPILER_ID MATCHES Clang)
  message(FATAL_ERROR "HALTCERT_FUZZ needs clang, for libFuzzer")
endif()

foreach(library support terms systems witness)
  target_compile_options(${library} PUBLIC -fsanitize=fuzzer-no-link,address,undefined
                         -fno-sanitize-recover=all)
endforeach()
target_link_options(support PUBLIC -fsanitize=address,undefined)

add_custom_target(fuzzers)
foreach(extension ari smt2 koat yaml)
  haltcert_executable(fuzz-${extension} SOURCES fuzz_reader.cpp USES witness)
  target_compile_definitions(fuzz-${extension} PRIVATE FUZZ_EXTENSION="${extension}")
  target_link_options(fuzz-${extension} PRIVATE -fsanitize=fuzzer)
  add_dependencies(fuzzers fuzz-${extension})
endforeach()

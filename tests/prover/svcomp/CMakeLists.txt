haltcert_test(svcomp-tests
  SOURCES command_test.cpp export_test.cpp formats_test.cpp support.cpp validate_test.cpp
  USES prover-export-sv-comp)
add_dependencies(svcomp-tests haltcert haltcert-c haltcert-svcomp)

add_test(NAME benchexec-tool-info
  COMMAND /usr/bin/python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/tool_info_test.py $<TARGET_FILE:haltcert>)

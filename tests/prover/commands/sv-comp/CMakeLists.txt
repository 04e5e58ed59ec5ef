haltcert_test(svcomp-tests
  SOURCES command_test.cpp export_test.cpp
  USES prover-driver prover-export-sv-comp sv-comp-test-support)
add_dependencies(svcomp-tests haltcert haltcert-c haltcert-svcomp haltcert-validate)

add_test(NAME benchexec-tool-info
  COMMAND /usr/bin/python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/tool_info_test.py $<TARGET_FILE:haltcert>)

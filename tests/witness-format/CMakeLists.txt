haltcert_executable(print-input SOURCES print_input.cpp USES witness)

haltcert_test(witness-format-test
  SOURCES basics_test.cpp normal_form_test.cpp readers_test.cpp witness_io_test.cpp
  USES witness)
set_target_properties(witness-format-test PROPERTIES UNITY_BUILD ON)

add_test(NAME WitnessSchema
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/check_schema.py $<TARGET_FILE:print-input>)

haltcert_executable(print-input SOURCES print_input.cpp USES witness)

haltcert_test(witness-format-test
  SOURCES systems/normal_form_test.cpp systems/readers_test.cpp terms/term_test.cpp
          witness/witness_io_test.cpp
  USES witness)

add_test(NAME WitnessSchema
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/witness/check_schema.py $<TARGET_FILE:print-input>)
add_test(NAME WitnessNamesStayText
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/witness/check_names.py $<TARGET_FILE:print-input>)

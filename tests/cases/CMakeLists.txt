# A test for each row of the table of inputs that once got a wrong answer.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS wrong/index.tsv)
file(STRINGS wrong/index.tsv rows ENCODING UTF-8)
list(POP_FRONT rows)
set(number 0)
foreach(row IN LISTS rows)
  math(EXPR number "${number} + 1")
  string(REGEX MATCH "^[^\t]+(\t[^\t]+)?" files "${row}")
  string(REPLACE "\t" "+" name "WrongAnswers.${files}")
  add_test(NAME ${name} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/check_row.py
    $<TARGET_FILE:haltcert> ${CMAKE_CURRENT_SOURCE_DIR}/wrong/index.tsv ${number})
endforeach()

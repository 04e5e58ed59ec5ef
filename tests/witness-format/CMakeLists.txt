haltcert_executable(print-input SOURCES print_input.cpp USES witness-format)

add_test(NAME ReleasedWitnessesStayValid
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/check_released.py ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}
          ${CMAKE_CURRENT_SOURCE_DIR}/v1)

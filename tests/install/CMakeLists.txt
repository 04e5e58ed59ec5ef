# Each test installs the build into a directory of its own, and uses it as a user would.
foreach(case programs manuals completion solver api deb)
  add_test(NAME Install.${case}
    COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/install_test.sh ${case} ${PROJECT_BINARY_DIR})
  # Installing writes its manifest into the build directory.
  set_tests_properties(Install.${case} PROPERTIES LABELS packaging RESOURCE_LOCK install
    TIMEOUT 900 SKIP_RETURN_CODE 77 ENVIRONMENT "CXX=${CMAKE_CXX_COMPILER};CXXFLAGS=${CMAKE_CXX_FLAGS}")
endforeach()
add_test(NAME Install.run-script COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/run_test.sh)
add_test(NAME Install.ci-script COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/ci_test.sh)
add_test(NAME Install.package-table COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/packages_test.py)
set_tests_properties(Install.run-script Install.ci-script Install.package-table
  PROPERTIES LABELS packaging TIMEOUT 900)

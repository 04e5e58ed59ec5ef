find_package(CLI11 REQUIRED)

haltcert_executable(haltcert-svcomp
  SOURCES export.cpp main.cpp validate/induction.cpp validate/safety.cpp validate/serve.cpp
  USES prover-export-sv-comp prover-strategy sv-comp-command CLI11::CLI11)
add_dependencies(haltcert-svcomp haltcert-validate)

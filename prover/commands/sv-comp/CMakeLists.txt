find_package(CLI11 REQUIRED)

haltcert_library(prover-validate
  SOURCES validate/induction.cpp validate/nontermination.cpp validate/question.cpp
          validate/runs.cpp validate/safety.cpp validate/steps.cpp validate/termination.cpp
          validate/validate.cpp
  USES certifier-sv-comp prover-driver prover-report)

haltcert_executable(haltcert-svcomp
  SOURCES tool/commands.cpp tool/main.cpp
  USES prover-export-sv-comp CLI11::CLI11)

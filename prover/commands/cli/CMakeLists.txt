find_package(CLI11 REQUIRED)

haltcert_executable(haltcert
  SOURCES arguments.cpp batch.cpp explain.cpp info.cpp json.cpp main.cpp merge.cpp output_file.cpp
          prove.cpp sv_comp.cpp
  USES prover-batch prover-driver prover-report sv-comp-task CLI11::CLI11)
add_dependencies(haltcert haltcert-check)
if(TARGET haltcert-c)
  add_dependencies(haltcert haltcert-c)
endif()

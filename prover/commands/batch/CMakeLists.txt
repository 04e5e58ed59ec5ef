find_package(nlohmann_json REQUIRED)

haltcert_library(prover-batch
  SOURCES batch.cpp cactus.cpp expected.cpp folder.cpp formats.cpp job.cpp merge.cpp page.cpp
          problems.cpp progress_display.cpp reuse.cpp summary.cpp
  USES prover-driver prover-report nlohmann_json::nlohmann_json)

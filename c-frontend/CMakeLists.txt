find_package(nlohmann_json REQUIRED)

haltcert_library(c-map SOURCES program_map.cpp USES witness nlohmann_json::nlohmann_json)

if(NOT HALTCERT_C)
  return()
endif()

find_path(LIBCLANG_INCLUDE_DIR clang-c/Index.h HINTS /usr/lib/llvm-14/include REQUIRED)
find_library(LIBCLANG_LIBRARY NAMES clang-14 clang HINTS /usr/lib/llvm-14/lib REQUIRED)

haltcert_executable(haltcert-c
  SOURCES arithmetic.cpp attributes.cpp bits.cpp calls.cpp constructs.cpp cursor.cpp effects.cpp
          expressions.cpp graph.cpp library.cpp main.cpp memory.cpp parse.cpp pointers.cpp
          queries.cpp query_place.cpp query_text.cpp statements.cpp syntax.cpp translator.cpp
          variables.cpp
  USES c-map ${LIBCLANG_LIBRARY})
target_include_directories(haltcert-c SYSTEM PRIVATE ${LIBCLANG_INCLUDE_DIR})
target_compile_definitions(haltcert-c PRIVATE
  HALTCERT_SYSTEM_HEADERS="/usr/include/${CMAKE_LIBRARY_ARCHITECTURE}")

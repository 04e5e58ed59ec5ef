cmake_minimum_required(VERSION 3.16)
project(haltcert-example LANGUAGES CXX)

find_package(haltcert 0.1 REQUIRED)

add_executable(prove-and-check main.cpp)
target_link_libraries(prove-and-check PRIVATE haltcert::haltcert)

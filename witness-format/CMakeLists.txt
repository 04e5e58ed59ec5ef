add_subdirectory(terms)
add_subdirectory(systems)
add_subdirectory(witness)
add_subdirectory(sv-comp)

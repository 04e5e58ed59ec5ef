# What is installed, and the Debian package made of it. The library's rules are beside its sources.

# Whatever the umask of the one who builds.
set(open_to_all OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)

set(programs)
foreach(name haltcert haltcert-check haltcert-c haltcert-svcomp haltcert-validate)
  if(TARGET ${name})
    list(APPEND programs ${name})
  endif()
endforeach()
install(TARGETS ${programs})

set(manuals)
foreach(name ${programs})
  set(manual ${CMAKE_CURRENT_BINARY_DIR}/${name}.1)
  add_custom_command(OUTPUT ${manual}
    COMMAND bash man/generate.sh man/${name}.1.in $<TARGET_FILE:${name}> ${manual}
    DEPENDS ${programs} man/generate.sh man/${name}.1.in
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR} VERBATIM)
  list(APPEND manuals ${manual})
endforeach()
install(FILES ${manuals} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)

# Everything that is installed, without the tests.
add_custom_target(haltcert-products ALL DEPENDS ${manuals})

set(completions ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(FILES completion.sh DESTINATION ${completions} RENAME haltcert-check)
install(FILES ../README.md DESTINATION ${CMAKE_INSTALL_DOCDIR} OPTIONAL)
install(DIRECTORY ../docs ../examples DESTINATION ${CMAKE_INSTALL_DOCDIR}
        PATTERN __pycache__ EXCLUDE PATTERN *.sh PERMISSIONS ${open_to_all})

if(HALTCERT_PROVER)
  add_dependencies(haltcert-products haltcert-api)
  install(FILES completion.sh DESTINATION ${completions} RENAME haltcert)

  # TermComp dictates the name `solver`, which is too common a word for bin/.
  set(solver_directory ${CMAKE_INSTALL_LIBEXECDIR}/haltcert)
  file(RELATIVE_PATH solver_to_bin ${CMAKE_INSTALL_FULL_LIBEXECDIR}/haltcert ${CMAKE_INSTALL_FULL_BINDIR})
  configure_file(solver.sh solver @ONLY)
  install(PROGRAMS ${CMAKE_CURRENT_BINARY_DIR}/solver DESTINATION ${solver_directory})
endif()

# Shared libraries are found by dpkg-shlibdeps; programs that we start are listed here.
if(HALTCERT_PROVER)
  set(CPACK_PACKAGE_NAME haltcert)
  set(CPACK_DEBIAN_PACKAGE_CONFLICTS haltcert-check)
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "graphviz, z3")
else()
  set(CPACK_PACKAGE_NAME haltcert-check)
  set(CPACK_DEBIAN_PACKAGE_CONFLICTS haltcert)
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS z3)
endif()
set(CPACK_DEBIAN_PACKAGE_DEPENDS cvc5)
if(HALTCERT_C)
  # The headers that C programs include.
  string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", libc6-dev, libclang-common-14-dev")
endif()
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The haltcert project")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "haltcert proves that an integer transition system or a C program always stops,
or that it can run for ever. Each answer comes with a witness that haltcert-check
confirms with a different SMT solver.")
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_SOURCE_DIR}/open_to_all.cmake)
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
include(CPack)

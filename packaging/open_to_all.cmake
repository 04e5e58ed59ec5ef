# Run by CPack on the staged files. The folders on the way to them have the builder's umask, and a
# package must not make /usr/bin private.
execute_process(COMMAND chmod -R go+rX "${CPACK_TEMPORARY_DIRECTORY}" COMMAND_ERROR_IS_FATAL ANY)

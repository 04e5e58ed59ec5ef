// The command `haltcert-svcomp export`.
#pragma once

#include <string>

#include "certifier/sv-comp/command/command.hpp"

namespace haltcert::svcomp {

// Empty for a file that is not wanted.
struct ExportPaths {
  std::string yaml;
  std::string graphml;
};

// Gives the exit code. Throws InputError if the witness cannot be read.
int run_export(const Request& request, const ExportPaths& paths);

}  // namespace haltcert::svcomp

#include <fmt/core.h>

#include "prover/commands/cli/commands.hpp"
#include "prover/commands/cli/json.hpp"
#include "witness-format/systems/load.hpp"

namespace haltcert {

int run_info(const InfoCommand& command) {
  const System system = load_system(command.system, command.integers);
  if (command.json) {
    fmt::print("{}", system_json(system));
    return exit_code::success;
  }
  std::string variables;
  for (const std::string& name : system.variables) variables += " " + name;
  fmt::print("locations: {}\nrules: {}\nstart: {}\nvariables:{}\nsha256: {}\n",
             system.locations.size(), system.rules.size(), system.locations.at(system.start).name,
             variables, system.sha256);
  return exit_code::success;
}

}  // namespace haltcert

#include <csignal>
#include <cstdio>
#include <exception>

#include "prover/commands/cli/commands.hpp"
#include "support/descriptor.hpp"
#include "support/system_call.hpp"

int main(int argc, char** argv) {
  using namespace haltcert;
  // If whoever started us ignores this signal, the exit codes of our children would be lost.
  static_cast<void>(std::signal(SIGCHLD, SIG_DFL));
  try {
    reserve_standard_streams();
    const int code = parse_command_line(argc, argv)();
    if (std::fflush(stdout) != 0) fail_to("write to standard output");
    return code;
  } catch (const std::exception& error) {
    static_cast<void>(std::fprintf(stderr, "haltcert: %s\n", error.what()));
    return exit_code::bad_input;
  }
}

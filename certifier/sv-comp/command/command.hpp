// What the commands for SV-COMP's witnesses share: options, limits and exit codes.
#pragma once

#include <cstddef>
#include <functional>
#include <string>

#include "certifier/sv-comp/validate/validate.hpp"

namespace CLI {
class App;
}

namespace haltcert::svcomp {

constexpr int exit_invalid = 1;
constexpr int exit_bad_input = 2;
constexpr int exit_unknown = 3;

struct Request {
  std::string program;
  std::string witness;
  Integers integers = Integers::Unbounded;
  double timeout = 60;
  std::size_t jobs = 1;
  std::size_t memory_mb = 0;  // 0 is no limit.
  bool verbose = false;
};

struct Report {
  int exit_code = 0;
  std::string out;
  std::string err;
};

void add_options(CLI::App& app, Request& request, const std::string& witness_help);

// False if the arguments asked for help or the version, which is printed. Throws InputError.
bool parse_arguments(CLI::App& app, int argc, char** argv);

// Throws InputError unless the program is C that the front end reads, and the checker is there.
Source load_source(const Request& request, Blocks blocks);

// Does the work in a process of its own, prints its report and gives its exit code. If it fails or
// meets a limit, the report is that of `give_up`.
int within_limits(const Request& request, const std::function<Report(const ValidateOptions&)>& work,
                  const std::function<Report(const std::string& cause)>& give_up);

// The exit code of a whole program. What `run` throws is printed as bad input.
int main_of(const std::function<int()>& run);

}  // namespace haltcert::svcomp

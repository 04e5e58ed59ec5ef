// The commands of `haltcert`. Each returns its exit code, or throws if usage or input is bad.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "prover/commands/batch/batch.hpp"
#include "prover/commands/driver/prove.hpp"

namespace haltcert {

namespace exit_code {
constexpr int success = 0;
constexpr int contradicted = 1;
constexpr int invalid = 1;
constexpr int bad_input = 2;
constexpr int undecided = 3;
}  // namespace exit_code

using Command = std::function<int()>;

// What the command line asks for, be it only to print help.
Command parse_command_line(int argc, char** argv);

struct SvCompFiles {
  std::string property;
  std::string yaml;
  std::string graphml;
};

struct ProveCommand {
  std::string system;
  ProveOptions options;
  std::string witness;
  SvCompFiles sv_comp;
  bool json = false;
};
int run_prove(const ProveCommand& command);

// Throws now, not after a long search, if the SV-COMP files of the command cannot be served.
void require_sv_comp_task(const ProveCommand& command);
// Has haltcert-svcomp write those that the command asks for.
void export_sv_comp(const ProveCommand& command, const Outcome& outcome);

struct ExplainCommand {
  std::string system;
  std::string witness;
  Integers integers = Integers::Unbounded;
  std::vector<std::string> solvers;  // As for haltcert-check; cvc5 if there is none.
  double timeout = 60;
  std::string html;
};
int run_explain(const ExplainCommand& command);

struct InfoCommand {
  std::string system;
  Integers integers = Integers::Unbounded;
  bool json = false;
};
int run_info(const InfoCommand& command);

int run_batch(const BatchOptions& options);

struct MergeCommand {
  std::vector<std::string> shards;
  std::string out;
};
int run_merge(const MergeCommand& command);

}  // namespace haltcert

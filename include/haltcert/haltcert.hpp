// The C++ interface of haltcert: read a system, prove that it stops or not, check a witness.
//
// Each call runs the haltcert executables that were installed with this library, so no crash or
// memory use of a solver can harm the caller. Calls block, and may be made from several threads.
#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>
#include <vector>

#pragma GCC visibility push(default)

namespace haltcert {
inline namespace v1 {

// Bad input or options, or a missing executable. The message names the place and the cause.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// How the signed integers of a C program are read.
enum class DataModel { Unbounded, Ilp32, Lp64 };

// A file that holds a system. `prove` and `check` read it again, so it must stay in place.
struct System {
  std::string path;  // Absolute.
  DataModel data_model = DataModel::Unbounded;
  std::string sha256;                  // Of the file's bytes.
  std::vector<std::string> variables;  // The names that a witness uses.
  std::vector<std::string> locations;
  std::string start;  // The location at which runs begin.
  std::size_t rules = 0;
};

// Reads an .ari, .smt2, .koat or C file. Throws Error.
System read_system(const std::string& path, DataModel data_model = DataModel::Unbounded);

struct ProveOptions {
  double timeout = 60;          // Seconds of wall time, reading and checking included.
  std::size_t jobs = 1;         // Cores to keep busy.
  std::size_t memory_mb = 0;    // For all processes together; 0 is no limit.
  std::string engine = "auto";  // Or "itptig+", "itptig", "sna".
  std::string safety = "pdr";   // Or "tpa".
};

// Does every run stop?
enum class Verdict { Yes, No, Maybe };

struct Proof {
  Verdict verdict = Verdict::Maybe;  // Yes or No only if the checker found `witness` valid.
  std::string witness;               // YAML; empty for Maybe.
  // For people. After Yes or No it ends with the checker's statement: verdict, reading and hashes.
  std::string explanation;
  std::string technique;
  std::string reason;               // Why the verdict is Maybe.
  std::vector<std::string> faults;  // Bugs of the prover that showed, such as a crash.
};

// Reaching a limit gives Maybe. Throws Error.
Proof prove(const System& system, const ProveOptions& options = {});

struct CheckOptions {
  double timeout = 60;
  // Each of "cvc5", "z3" or an SMT-LIB command; all must prove every obligation.
  std::vector<std::string> solvers = {"cvc5"};
};

enum class Validity { Valid, Invalid, Unknown };

struct Check {
  Validity validity = Validity::Unknown;
  std::string report;  // For people: the checker's statement, or which obligation failed and why.
};

// `witness` is YAML text, not a file name. Throws Error if it is no witness at all.
Check check(const System& system, const std::string& witness, const CheckOptions& options = {});

}  // namespace v1
}  // namespace haltcert

#pragma GCC visibility pop

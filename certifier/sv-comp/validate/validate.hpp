// Judging an SV-COMP witness. Program and witness are combined into transition systems, and each
// answer rests on witnesses for those that haltcert-check has confirmed.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "certifier/sv-comp/product/source.hpp"
#include "support/clock.hpp"
#include "witness-format/sv-comp/sv_witness.hpp"

namespace haltcert::svcomp {

struct ValidateOptions {
  Clock::time_point deadline;
  std::size_t jobs = 1;
  bool verbose = false;
  double first_slice = 1.5;  // The seconds that each question gets in the first round.
};

enum class Validity : std::uint8_t { Valid, Invalid, Unknown };

struct Certificate {
  std::string name;
  std::string system;  // As .ari; empty if the witness is for the C program itself.
  std::string witness;
};

struct Validation {
  Validity validity = Validity::Unknown;
  std::string reason;  // Whole lines.
  std::vector<Certificate> certificates;
  std::vector<std::string> faults;  // Bugs of the prover.
  bool ran_out_of_time = false;     // It is Unknown, and more time might change that.
};

// How the program must be read for this witness. GraphML's edges know of no blocks.
Blocks blocks_for(const SvWitness& witness);

// Throws InputError if the witness names a place or an expression that the program does not have,
// or if the program's text changes meanwhile.
Validation validate(Source& source, const SvWitness& witness, const ValidateOptions& options);

}  // namespace haltcert::svcomp

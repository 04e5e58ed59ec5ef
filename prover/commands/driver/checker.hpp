// Asking the haltcert-check executable about witnesses for the user's file.
#pragma once

#include <cstdint>
#include <string>

#include "support/process.hpp"
#include "witness-format/systems/system.hpp"

namespace haltcert {

enum class Ruling : std::uint8_t {
  Valid,
  Undecided,  // The solver gave up, or the time ran out.
  Rejected,   // INVALID, or anything that the checker should never do.
};

struct CheckReport {
  Ruling ruling = Ruling::Rejected;
  std::string output;
};

// Throws InputError unless haltcert-check and its solver are installed.
void require_checker();

class Checker {
 public:
  // `bytes` were read from `path`; they stand in for a pipe, which cannot be read twice.
  Checker(const std::string& path, const std::string& bytes, const System& system);

  [[nodiscard]] CheckReport check(const std::string& witness, Clock::time_point deadline) const;

 private:
  std::string system_argument_;
  std::string input_;
  Integers integers_;
};

}  // namespace haltcert

#include "witness-format/systems/system.hpp"

#include "support/files.hpp"

namespace haltcert {

std::string input_sha256(const System& system) {
  if (system.included.empty()) return system.sha256;
  std::string hashes = system.sha256 + "\n";
  for (const IncludedFile& file : system.included) hashes += file.sha256 + "\n";
  return sha256_hex(hashes);
}

}  // namespace haltcert

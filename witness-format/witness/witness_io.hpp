// Witnesses as YAML.
#pragma once

#include <string>

#include "support/error.hpp"
#include "witness-format/witness/witness.hpp"

namespace haltcert {

// The file is a witness of a known version, but breaks the format's rules: it is INVALID.
// Every other InputError means that the file could not be taken as a witness at all.
class MalformedWitness : public InputError {
 public:
  using InputError::InputError;
};

Witness load_witness(const std::string& path);
Witness parse_witness(const std::string& bytes, const std::string& name);
std::string to_yaml(const Witness& witness);

}  // namespace haltcert

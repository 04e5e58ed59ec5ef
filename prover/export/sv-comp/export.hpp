// SV-COMP witnesses from our own.
#pragma once

#include <cstdint>
#include <optional>

#include "certifier/sv-comp/validate/validate.hpp"
#include "witness-format/witness/witness.hpp"

namespace haltcert::svcomp {

enum class Format : std::uint8_t { Yaml, Graphml };

struct Export {
  std::optional<SvWitness> witness;  // Nothing if the format cannot tell this proof.
  std::string warning;
};

// `witness` is one that haltcert-check has confirmed for the program.
Export export_witness(Source& source, const Witness& witness, Format format,
                      const ValidateOptions& options);

}  // namespace haltcert::svcomp

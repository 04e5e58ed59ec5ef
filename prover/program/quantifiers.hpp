// The quantifiers that the readers could not turn into locals, such as one under `not`.
#pragma once

#include <optional>

#include "witness-format/systems/system.hpp"

namespace haltcert {

// The same system without quantifiers; nothing if it has none. One that cannot be eliminated may
// come out either way, and its rule is not exact.
std::optional<System> without_quantifiers(const System& system);

}  // namespace haltcert

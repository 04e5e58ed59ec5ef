// The algorithms among which a user can choose.
#pragma once

#include <cstdint>

namespace haltcert {

enum class Engine : std::uint8_t { Auto, ItpTigPlus, ItpTig, Sna };
enum class SafetyEngineKind : std::uint8_t { Pdr, Tpa };

}  // namespace haltcert

// The limits on input that docs/inputs.md states.
#pragma once

#include <cstddef>

namespace haltcert::limits {

constexpr std::size_t mebibyte = std::size_t{1} << 20U;
constexpr std::size_t file_bytes = 64 * mebibyte;

}  // namespace haltcert::limits

// The limits on input that docs/inputs.md states.
#pragma once

#include <cstddef>

namespace haltcert::limits {

constexpr std::size_t mebibyte = std::size_t{1} << 20U;
constexpr std::size_t file_bytes = 64 * mebibyte;
constexpr std::size_t symbols = 12'000'000;
constexpr std::size_t nesting = 2000;
constexpr std::size_t koat_nesting = 200;  // A level takes a call for each precedence.
constexpr std::size_t let_expansion = 10'000'000;
constexpr std::size_t exponent = 1000;
constexpr std::size_t factors = 100'000;

constexpr std::size_t witness_bytes = 16 * mebibyte;
constexpr std::size_t yaml_nesting = 64;
constexpr std::size_t alias_expansion = 4'000'000;

}  // namespace haltcert::limits

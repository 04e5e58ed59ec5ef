// The steps of the search, for -v.
#pragma once

#include <fmt/core.h>

#include <cstdio>
#include <utility>

namespace haltcert {

inline bool& verbose() {
  static bool enabled = false;
  return enabled;
}

template <typename... Arguments>
void log_step(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
  if (verbose()) {
    fmt::print(stderr, "{}\n", fmt::format(format, std::forward<Arguments>(arguments)...));
  }
}

}  // namespace haltcert

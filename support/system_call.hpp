#pragma once

#include <cerrno>
#include <string>
#include <system_error>

namespace haltcert {

// Throws std::system_error for errno.
[[noreturn]] inline void fail_to(const std::string& action) {
  const int error = errno;
  throw std::system_error(error, std::generic_category(), "cannot " + action);
}

// The result of a system call, unless it failed.
inline int or_fail_to(const std::string& action, int result) {
  if (result < 0) fail_to(action);
  return result;
}

}  // namespace haltcert

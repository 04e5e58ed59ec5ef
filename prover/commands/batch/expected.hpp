// Verdicts that are known beforehand.
#pragma once

#include <map>
#include <string>

namespace haltcert {

class ExpectedVerdicts {
 public:
  ExpectedVerdicts() = default;
  // Reads rows of a path and YES, NO or ?: the columns headed `file` and `expected`, or else the
  // first two. Throws InputError.
  explicit ExpectedVerdicts(const std::string& table);

  // YES, NO or nothing, from the row whose path is the longest ending of the file's.
  [[nodiscard]] std::string of(const std::string& path) const;

 private:
  std::map<std::string, std::string> verdicts_;
};

}  // namespace haltcert

// Verdicts that are known beforehand.
#pragma once

#include <map>
#include <string>

namespace haltcert {

class ExpectedVerdicts {
 public:
  ExpectedVerdicts() = default;
  // Reads rows of a path, a tab and YES, NO or ?. Throws InputError.
  explicit ExpectedVerdicts(const std::string& table);

  // YES, NO or nothing, from the row whose path is the longest ending of the file's.
  [[nodiscard]] std::string of(const std::string& path) const;

 private:
  std::map<std::string, std::string> verdicts_;
};

}  // namespace haltcert

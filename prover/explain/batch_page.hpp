// The results of a batch as one self-contained page.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace haltcert {

struct BatchPageRow {
  std::string file;
  std::string answer;    // YES, NO, MAYBE, or a word for a failure.
  std::string expected;  // YES, NO, or anything else if unknown.
  std::string technique;
  std::string remark;   // Why there is no answer, or what went wrong.
  std::string witness;  // A path relative to the page, or empty.
  double prove_seconds = 0;
  double check_seconds = 0;
  std::size_t peak_memory_kb = 0;
};

// Totals, a cactus plot and a sortable table.
std::string batch_page(const std::vector<BatchPageRow>& rows);

}  // namespace haltcert

// The tokens of a .koat file, one at a time. Faults are TextFaults.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace haltcert {

class KoatTokens {
 public:
  explicit KoatTokens(std::string_view text) : text_(text) { take(); }

  // The next token; empty at the end.
  [[nodiscard]] std::string_view peek() const { return token_; }
  [[nodiscard]] std::size_t offset() const { return offset_; }
  [[nodiscard]] bool at_name() const;

  std::string_view take();
  std::string_view take_name(const char* what);
  // Takes the next token if it is this one.
  bool accept(std::string_view token);
  void expect(std::string_view token);
  [[noreturn]] void expected(const std::string& what) const;

  // Charges the file for symbols that it stands for but does not spell out.
  void count_symbols(std::size_t count);

 private:
  std::string_view text_;
  std::string_view token_;
  std::size_t offset_ = 0;
  std::size_t symbols_ = 0;
};

}  // namespace haltcert

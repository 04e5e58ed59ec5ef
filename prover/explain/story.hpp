// The argument of a witness in words, before it is laid out as text or as a page.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "witness-format/system.hpp"
#include "witness-format/witness.hpp"

namespace haltcert::explain {

struct Fact {
  std::string label;  // Where or when it holds; may be empty.
  std::string formula;
};

struct Paragraph {
  std::string sentence;
  std::vector<Fact> facts;
};

// The witness need not fit the system: an invalid one is told as it stands.
std::vector<Paragraph> tell(const System& system, const Witness& witness);

// Plain text for a terminal.
std::string as_text(const std::vector<Paragraph>& story);

// Locations as people know them: by name, and in C by line too.
class Places {
 public:
  explicit Places(const System& system);
  [[nodiscard]] std::size_t line(const std::string& location) const;  // Or 0.
  [[nodiscard]] std::string name(const std::string& location) const;
  [[nodiscard]] std::string list(const std::vector<std::string>& locations,
                                 const char* separator = ", ") const;

 private:
  std::map<std::string, std::size_t> lines_;
};

}  // namespace haltcert::explain

#include <algorithm>
#include <sstream>

#include "prover/explain/story.hpp"

namespace haltcert::explain {
namespace {

constexpr std::size_t kTextWidth = 80;

// A name from a file must not start a line of its own, which could pass for an answer, nor steer
// the terminal.
std::string printable(std::string text) {
  std::replace_if(
      text.begin(), text.end(), [](unsigned char c) { return c < ' ' || c == 0x7f; }, '?');
  return text;
}

std::string wrapped(const std::string& sentence) {
  std::istringstream words(printable(sentence));
  std::string text;
  std::string line;
  for (std::string word; words >> word;) {
    if (line.empty()) {
      line = word;
    } else if (line.size() + 1 + word.size() > kTextWidth) {
      text += line + '\n';
      line = "   " + word;
    } else {
      line += ' ' + word;
    }
  }
  return text + line + '\n';
}

}  // namespace

std::string as_text(const std::vector<Paragraph>& story) {
  std::string text;
  for (const auto& paragraph : story) {
    text += wrapped(paragraph.sentence);
    for (const auto& [label, formula] : paragraph.facts) {
      text += "     " + printable(label.empty() ? formula : label + ":  " + formula) + '\n';
    }
  }
  return text;
}

}  // namespace haltcert::explain

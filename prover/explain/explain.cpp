#include "prover/explain/explain.hpp"

#include <algorithm>
#include <sstream>

#include "prover/explain/story.hpp"

namespace haltcert {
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

std::string laid_out(const std::vector<explain::Paragraph>& story) {
  std::string text;
  for (const auto& paragraph : story) {
    text += wrapped(paragraph.sentence);
    for (const auto& [label, formula] : paragraph.facts) {
      text += "     " + printable(label.empty() ? formula : label + ":  " + formula) + '\n';
    }
  }
  return text;
}

}  // namespace

std::string explain_text(const System& system, const Witness& witness) {
  return laid_out(explain::tell(system, witness));
}

std::string explain_progress(const System& system, const Progress& progress) {
  const explain::Places places(system);
  std::vector<explain::Paragraph> story;
  const auto list = [&](const char* sentence, const std::vector<std::string>& heads) {
    if (heads.empty()) return;
    story.push_back({sentence, {}});
    for (const std::string& head : heads) story.back().facts.push_back({"", places.name(head)});
  };
  list("Loops with an argument that they end, which the checker has not seen:", progress.argued);
  list("Loops that remain open:", progress.open);
  return laid_out(story);
}

}  // namespace haltcert

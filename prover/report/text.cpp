// The layout of a description for a terminal.
#include <algorithm>
#include <sstream>

#include "prover/report/description.hpp"
#include "prover/report/location_names.hpp"

namespace haltcert::explain {
namespace {

constexpr std::size_t text_width = 80;
constexpr std::size_t widest_label = 40;
constexpr std::size_t fact_indent = 4;

// A name from a file must not start a line of its own, which could pass for an answer, nor steer
// the terminal.
std::string printable(std::string text) {
  std::replace_if(
      text.begin(), text.end(), [](unsigned char c) { return c < ' ' || c == 0x7f; }, '?');
  return text;
}

std::string with_plain_spaces(std::string word) {
  for (auto at = word.find(no_break_space); at != std::string::npos;
       at = word.find(no_break_space, at)) {
    word.replace(at, no_break_space.size(), " ");
  }
  return word;
}

// Continues `line` with the pieces, in as many lines as they need.
std::string filled(std::string line, const std::vector<std::string>& pieces, std::size_t indent) {
  std::string text;
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    if (i > 0 && line.size() + 1 + pieces[i].size() > text_width) {
      text += line + '\n';
      line.assign(indent, ' ');
    } else if (i > 0) {
      line += ' ';
    }
    line += pieces[i];
  }
  return text + line + '\n';
}

std::vector<std::string> words_of(const std::string& sentence) {
  std::istringstream stream(printable(sentence));
  std::vector<std::string> words;
  for (std::string word; stream >> word;) words.push_back(with_plain_spaces(word));
  return words;
}

// A formula breaks only after a connective or between the items of a list.
std::vector<std::string> clauses_of(const std::string& formula) {
  std::vector<std::string> clauses;
  bool ended = true;
  for (const std::string& word : words_of(formula)) {
    if (ended) {
      clauses.push_back(word);
    } else {
      clauses.back() += ' ' + word;
    }
    ended = word == "&&" || word == "||" || word.ends_with(',');
  }
  return clauses;
}

// Each case of a piecewise formula starts a line.
std::string formula_text(std::string start, const std::string& formula) {
  const std::size_t indent = start.size();
  std::istringstream cases(formula);
  std::string text;
  for (std::string part; std::getline(cases, part, ';'); start.assign(indent, ' ')) {
    text += filled(start, clauses_of(cases.eof() ? part : part + ';'), indent + 2);
  }
  return text;
}

std::string facts_text(const std::vector<Fact>& facts) {
  std::size_t width = 0;
  for (const Fact& fact : facts) {
    if (fact.label.size() <= widest_label) width = std::max(width, fact.label.size());
  }
  const std::string margin(fact_indent, ' ');
  std::string text;
  for (const auto& [label, formula] : facts) {
    std::string start = margin;
    if (label.size() > widest_label) {
      text += filled(margin, clauses_of(label + ':'), fact_indent);
      start += margin;
    } else if (!label.empty()) {
      start += printable(label) + ':' + std::string(2 + width - label.size(), ' ');
    }
    text += formula_text(start, formula);
  }
  return text;
}

}  // namespace

std::string as_text(const Description& description) {
  std::string text;
  for (const auto& [sentence, facts, origin] : description) {
    std::vector<std::string> words = words_of(sentence);
    if (!origin.empty()) words.push_back('[' + origin + ']');
    text += (text.empty() ? "" : "\n") + filled("", words, 0) + facts_text(facts);
  }
  return text;
}

}  // namespace haltcert::explain

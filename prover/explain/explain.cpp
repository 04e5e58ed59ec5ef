#include "prover/explain/explain.hpp"

#include "prover/explain/story.hpp"

namespace haltcert {

std::string explain_text(const System& system, const Witness& witness) {
  return explain::as_text(explain::tell(system, witness));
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
  return explain::as_text(story);
}

}  // namespace haltcert

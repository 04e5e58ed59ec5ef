#include "tests/c-frontend/explorer.hpp"

#include <map>
#include <set>
#include <tuple>
#include <utility>

#include "tests/c-frontend/interpreter.hpp"
#include "witness-format/systems/load.hpp"

namespace haltcert::testing {
namespace {

class Explorer {
 public:
  Explorer(System system, std::vector<int> choices)
      : system_(std::move(system)), choices_(std::move(choices)) {
    visit(first_state(system_));
  }

  [[nodiscard]] std::string outcomes() const {
    std::string text;
    for (const auto& [value, is_exact] : results_) {
      text += value.get_str() + (is_exact ? " " : "? ");
    }
    if (!loops_.empty()) text += loops_.contains(true) ? "loops " : "loops? ";
    return text.substr(0, text.size() - 1);
  }

 private:
  void visit(const State& state) {
    const auto [entry, is_new] =
        is_open_.try_emplace({state.location, state.is_exact, state.values}, true);
    if (!is_new && entry->second) loops_.insert(state.is_exact);
    if (!is_new) return;
    if (system_.locations[state.location].name == "end") {
      results_[value_of(system_, state, "r")] |= state.is_exact;
    }
    for (const State& next : successors(system_, state, choices_)) visit(next);
    entry->second = false;
  }

  System system_;
  std::vector<int> choices_;
  std::map<std::tuple<std::size_t, bool, std::vector<Integer>>, bool> is_open_;
  std::map<Integer, bool> results_;
  std::set<bool> loops_;
};

}  // namespace

std::string in_main(const std::string& body) {
  return "int main(void) { " + body + " }";
}

std::string outcomes(System system, std::vector<int> choices) {
  return Explorer(std::move(system), std::move(choices)).outcomes();
}

std::string outcomes(const std::string& program, Integers integers,
                     const std::vector<int>& choices) {
  return outcomes(parse_system(prelude + program, "test.c", integers), choices);
}

std::string of_main(const std::string& body, Integers integers) {
  return outcomes(in_main(body), integers);
}

}  // namespace haltcert::testing

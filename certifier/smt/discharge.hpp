// Puts obligations to solvers and judges their replies.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "certifier/obligations/obligation.hpp"
#include "certifier/smt/solver.hpp"

namespace haltcert::certifier {

enum class Result : std::uint8_t { Unchecked, Proved, Refuted, Unknown };

struct Outcome {
  Result result = Result::Unchecked;
  std::string doubt;           // Why the result is unknown.
  bool disagreement = false;   // One solver said sat and another unsat.
  std::vector<Reply> replies;  // One for each solver, or none if none was asked.
  std::optional<Model> model;  // Values that refute the obligation.
  double seconds = 0;
};

// One outcome for each obligation. Unless `ask_always` is set, no solver is asked about those
// with the premise `false` or the conclusion `true`.
std::vector<Outcome> discharge(const std::vector<Obligation>& obligations,
                               std::vector<Solver>& solvers, Clock::time_point deadline,
                               bool ask_always);

// Proved if all are, Refuted if one is, and otherwise Unknown.
Result overall(const std::vector<Outcome>& outcomes);

// The exact value of a term, if the model determines it.
std::optional<Integer> value_in(const Model& model, const Term& term);

double seconds_since(Clock::time_point start);

}  // namespace haltcert::certifier

#include "certifier/smt/discharge.hpp"

#include <algorithm>
#include <stdexcept>

namespace haltcert::certifier {
namespace {

// Slices of time grow by rounds, so that one hard query does not hide a refutation of the next.
constexpr Clock::duration first_slice = std::chrono::seconds(2);
constexpr int slice_growth = 4;
// One refutation decides. A few more help whoever mends the witness.
constexpr int most_refutations = 10;

struct Limit {
  Clock::duration slice;
  Clock::time_point deadline;
  [[nodiscard]] Clock::time_point next() const { return std::min(deadline, Clock::now() + slice); }
};

bool is_open(const Reply& reply) {
  return reply.answer.empty() || reply.answer == "timeout";
}

// Tries the solver's sets of options until one decides the query. An error is final.
Reply ask(Solver& solver, const Query& query, const Limit& limit, std::optional<Model>& model) {
  Reply undecided{"unknown"};
  for (const Words& options : solver.attempts(query.logic)) {
    if (Clock::now() >= limit.deadline) return {"timeout"};
    Reply reply = solver.check(query, options, limit.next());
    if (reply.answer == "timeout") undecided = reply;
    if (reply.answer == "timeout" || reply.answer == "unknown") continue;
    if (reply.answer != "sat") return reply;
    std::optional<Model> found = solver.model(query, options, limit.deadline);
    if (query.logic.starts_with("QF_") && !(found && value_in(*found, query.formula) == 1)) {
      reply.message = found ? "exact evaluation does not confirm its model" : "it gave no model";
    } else if (query.expected == "unsat") {
      model = std::move(found);
    }
    return reply;
  }
  return undecided;
}

void judge(Outcome& outcome, const Query& query, const std::vector<Solver>& solvers) {
  const auto count = [&](const std::string& answer, bool or_doubtful) {
    return std::count_if(outcome.replies.begin(), outcome.replies.end(), [&](const Reply& reply) {
      return reply.answer == answer && (or_doubtful || reply.message.empty());
    });
  };
  outcome.disagreement = count("sat", true) > 0 && count("unsat", true) > 0;
  outcome.doubt.clear();
  if (count(query.expected, false) == std::ssize(solvers)) {
    outcome.result = Result::Proved;
  } else if (!outcome.disagreement && count(query.expected == "sat" ? "unsat" : "sat", false) > 0) {
    outcome.result = Result::Refuted;
  } else {
    outcome.result = Result::Unknown;
    Words said;
    for (std::size_t i = 0; i < solvers.size(); ++i) {
      const Reply& reply = outcome.replies[i];
      said.push_back(solvers[i].name() + ": " + reply.answer +
                     (reply.message.empty() ? "" : " (" + reply.message + ")"));
    }
    outcome.doubt = (outcome.disagreement ? "solver disagreement: " : "") + joined(said, "; ");
  }
}

// Asks each solver that has not yet had enough time for this obligation.
void advance(const Obligation& obligation, Outcome& outcome, std::vector<Solver>& solvers,
             const Limit& limit) {
  const Clock::time_point start = Clock::now();
  const Query query = query_of(obligation);
  outcome.replies.resize(solvers.size());
  for (std::size_t i = 0; i < solvers.size(); ++i) {
    if (!is_open(outcome.replies[i])) continue;
    outcome.replies[i] = ask(solvers[i], query, limit, outcome.model);
  }
  judge(outcome, query, solvers);
  outcome.seconds += seconds_since(start);
}

bool is_pending(const Outcome& outcome) {
  return outcome.result == Result::Unchecked ||
         std::any_of(outcome.replies.begin(), outcome.replies.end(), is_open);
}

}  // namespace

std::vector<Outcome> discharge(const std::vector<Obligation>& obligations,
                               std::vector<Solver>& solvers, Clock::time_point deadline,
                               bool ask_always) {
  if (solvers.empty()) throw std::invalid_argument("no solver");
  std::vector<Outcome> outcomes(obligations.size());
  for (std::size_t i = 0; i < obligations.size(); ++i) {
    const Obligation& obligation = obligations[i];
    // The first always goes to the solvers, so that one that does not work is always noticed.
    const bool trivial = obligation.premise.is_false() || obligation.conclusion.is_true();
    if (trivial && !ask_always && i > 0) outcomes[i].result = Result::Proved;
    if (!obligation.fault.empty()) outcomes[i].result = Result::Refuted;
  }
  for (Limit limit{first_slice, deadline};
       overall(outcomes) == Result::Unknown && Clock::now() < deadline &&
       std::any_of(outcomes.begin(), outcomes.end(), is_pending);
       limit.slice *= slice_growth) {
    int refuted = 0;
    for (std::size_t i = 0; i < obligations.size() && Clock::now() < deadline; ++i) {
      if (is_pending(outcomes[i])) advance(obligations[i], outcomes[i], solvers, limit);
      if (outcomes[i].result == Result::Refuted && ++refuted == most_refutations) break;
    }
  }
  return outcomes;
}

Result overall(const std::vector<Outcome>& outcomes) {
  Result result = Result::Proved;
  for (const Outcome& outcome : outcomes) {
    if (outcome.result == Result::Refuted) return Result::Refuted;
    if (outcome.result != Result::Proved) result = Result::Unknown;
  }
  return result;
}

std::optional<Integer> value_in(const Model& model, const Term& term) {
  try {
    return evaluate(term, [&](Variable variable) { return model.at(variable); });
  } catch (const std::logic_error&) {  // A variable outside the model, or a quantifier.
    return std::nullopt;
  }
}

double seconds_since(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

}  // namespace haltcert::certifier

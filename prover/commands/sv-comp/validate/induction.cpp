#include "prover/commands/sv-comp/validate/induction.hpp"

#include <algorithm>
#include <set>

#include "certifier/sv-comp/product/terms.hpp"
#include "certifier/sv-comp/product/trace.hpp"
#include "prover/export/sv-comp/steps.hpp"

namespace haltcert::svcomp {
namespace {

constexpr unsigned induction_effort = 2'000'000;

// With "has fallen" weakened to "has not risen", as holds in the middle of a turn.
Term relaxed(const Term& formula) {
  const std::vector<Term>& parts = formula.arguments();
  if (formula.op() == Op::Lt) return Term::apply(Op::Le, parts);
  if (formula.op() == Op::Gt) return Term::apply(Op::Ge, parts);
  if (formula.op() != Op::And && formula.op() != Op::Or) return formula;
  std::vector<Term> weaker(parts.size());
  std::transform(parts.begin(), parts.end(), weaker.begin(), relaxed);
  return Term::apply(formula.op(), weaker);
}

void add_parts(const Term& formula, std::vector<Term>& candidates) {
  if (formula.op() != Op::And) {
    candidates.push_back(formula);
    candidates.push_back(relaxed(formula));
  }
  if (formula.op() == Op::And || formula.op() == Op::Or) {
    for (const Term& part : formula.arguments()) add_parts(part, candidates);
  }
}

std::vector<Term> candidates_from(const Term& hint, std::size_t arity) {
  std::vector<Term> candidates{Term::boolean(false)};
  add_parts(hint, candidates);
  for (const Term& variable : free_variables(hint)) {
    const std::size_t position = variable.as_variable().index;
    if (position < arity) continue;
    candidates.push_back(binary(Op::Le, Term::current(position % arity), variable));
    candidates.push_back(binary(Op::Ge, Term::current(position % arity), variable));
  }
  return candidates;
}

class Houdini {
 public:
  Houdini(const System& system, const std::map<std::size_t, Term>& hints) : system_(system) {
    std::set<std::size_t> cutpoints;
    for (const auto& entry : hints) cutpoints.insert(entry.first);
    for (const auto& [cutpoint, hint] : hints) {
      steps_.try_emplace(cutpoint, system_, cutpoints, cutpoint, false);
      invariant_[cutpoint] = candidates_from(hint, system_.variables.size() / 3);
    }
    invariant_[system_.start].clear();
  }

  void run() {
    std::set<std::size_t> open{system_.start};
    while (!open.empty()) {
      const std::size_t from = open.extract(open.begin()).value();
      const Steps& steps = steps_.at(from);
      for (const auto& [to, arrival] : steps.arrivals()) {
        const z3::expr premise = value_at(at(from), steps.start()) && arrival.happens;
        if (drop_refuted(premise, arrival.values, invariant_[to])) open.insert(to);
      }
    }
  }

  [[nodiscard]] Term at(std::size_t cutpoint) const { return conjunction(invariant_.at(cutpoint)); }

  [[nodiscard]] EmptyArgument all_edges() const {
    EmptyArgument empty;
    for (const auto& [from, steps] : steps_) {
      for (const auto& entry : steps.arrivals()) {
        empty.edges.emplace_back(system_.locations[from].name, system_.locations[entry.first].name);
      }
    }
    return empty;
  }

 private:
  static bool drop_refuted(const z3::expr& premise, const Values& values,
                           std::vector<Term>& candidates) {
    const std::size_t before = candidates.size();
    z3::solver solver = make_solver(induction_effort);
    solver.add(premise);
    const auto may_fail = [&](const Term& formula) {
      solver.push();
      solver.add(!value_at(formula, values));
      const bool unproved = solver.check() != z3::unsat;
      solver.pop();
      return unproved;
    };
    if (may_fail(conjunction(candidates))) std::erase_if(candidates, may_fail);
    return candidates.size() < before;
  }

  const System& system_;
  std::map<std::size_t, Steps> steps_;
  std::map<std::size_t, std::vector<Term>> invariant_;
};

}  // namespace

std::optional<Witness> prove_by_induction(const System& system, const Witness& hints) {
  std::map<std::size_t, Term> hint_at;
  for (const std::string& name : hints.cutpoints) {
    const auto found = hints.invariant.find(name);
    hint_at[location_named(system, name)] = found == hints.invariant.end() ? Term() : found->second;
  }
  Houdini houdini(system, hint_at);
  houdini.run();
  Witness witness{.variables = system.variables};
  RankingArgument fuel;
  for (const auto& [cutpoint, hint] : hint_at) {
    const std::string& name = system.locations[cutpoint].name;
    const Term invariant = houdini.at(cutpoint);
    witness.cutpoints.push_back(name);
    witness.invariant[name] = invariant;
    if (hint.is_false()) {
      if (!invariant.is_false()) return std::nullopt;
    } else {
      fuel.within.push_back(name);
      fuel.functions[name] = Term::current(system.variables.size() - 1);
    }
  }
  witness.arguments = {fuel, houdini.all_edges()};
  return witness;
}

}  // namespace haltcert::svcomp

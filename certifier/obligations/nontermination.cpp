// A trace leads from an initial state into a set in which every state has a successor.
#include <algorithm>
#include <map>
#include <utility>
#include <variant>

#include "certifier/obligations/steps.hpp"
#include "certifier/obligations/verdicts.hpp"
#include "witness-format/witness/witness_io.hpp"

namespace haltcert::certifier {
namespace {

bool has_local(const Term& term) {
  const Values free = free_variables(term);
  return std::any_of(free.begin(), free.end(), [](const Term& variable) {
    return variable.as_variable().role == Role::Local;
  });
}

// Where `term = value` leaves a local only one possible value, notes it. `value` has no locals.
void solve(const Term& term, const Term& value, std::map<Variable, Term>& solution) {
  const Op op = term.op();
  if (op == Op::Variable && has_local(term)) solution.emplace(term.as_variable(), value);
  if (op != Op::Add && op != Op::Sub && op != Op::Mul) return;
  Values others = term.arguments();
  if (std::count_if(others.begin(), others.end(), has_local) != 1) return;
  const auto position = std::find_if(others.begin(), others.end(), has_local);
  const Term unknown = std::exchange(*position, Term::numeral(op == Op::Mul ? 1 : 0));
  const bool negated = op == Op::Sub && (others.size() == 1 || position != others.begin());
  const Term rest = folded({Term::apply(op, others)}, [](const Term& same) { return same; })[0];
  if (op != Op::Mul) {
    solve(unknown, Term::apply(Op::Sub, negated ? Values{rest, value} : Values{value, rest}),
          solution);
  } else if (rest.op() == Op::Numeral && rest.value() != 0) {
    solve(unknown, Term::apply(Op::Div, {value, rest}), solution);
  }
}

// One of the paths ends in `target`. Putting values in for locals spares the solver a quantifier.
// It is sound whatever the values are, because the locals are existential and the equations stay.
Term ends_in(const Paths& paths, const Values& target) {
  std::map<Variable, Term> solution;
  const auto solved = [&](const Term& variable) {
    const auto found = solution.find(variable.as_variable());
    return found == solution.end() ? variable : found->second;
  };
  Values parts{paths.condition};
  for (std::size_t i = 0; i < target.size(); ++i) {
    if (paths.values[i].identity() == target[i].identity()) continue;
    solve(substitute(paths.values[i], solved), target[i], solution);
    parts.push_back(Term::apply(Op::Eq, {paths.values[i], target[i]}));
  }
  return conjunction(folded(parts, solved));
}

class Nontermination {
 public:
  Nontermination(const CutPoints& cuts, const Witness& witness, std::vector<Obligation>& out)
      : cuts_(cuts), out_(out), set_(cuts.annotation(witness.recurrent_set, Sort::Bool)) {}

  void check(const Witness& witness) {
    if (witness.trace.empty() || !std::holds_alternative<TraceState>(witness.trace.front())) {
      throw MalformedWitness("a trace must begin with a state");
    }
    State last = state_of(std::get<TraceState>(witness.trace.front()), {});
    trace_start(last);
    for (std::size_t i = 1; i < witness.trace.size(); ++i) {
      const std::string which = "entry " + std::to_string(i + 1) + " of the trace";
      last = std::visit([&](const auto& entry) { return follow(last, entry, which); },
                        witness.trace[i]);
    }
    claim("trace-end", "the last state of the trace is in the recurrent set", {last}, {},
          in_set(last));
    std::map<std::size_t, const std::vector<Successor>*> listed;
    for (const auto& [cut, states] : witness.successors) listed.emplace(cuts_.find(cut), &states);
    for (const auto& [p, formula] : set_) {
      const State state{p, variables(Role::Current, cuts_.arity(p))};
      if (listed.contains(p)) {
        recurrence(state, *listed.at(p));
      } else {
        recurrence(state);
      }
    }
  }

 private:
  Obligation& claim(const char* name, std::string statement, std::vector<State> states,
                    const Term& premise, const Term& conclusion) {
    std::vector<std::string> locations;
    locations.reserve(states.size());
    for (const State& state : states) locations.push_back(cuts_.name(state.location));
    return out_.emplace_back(Obligation{.name = name,
                                        .statement = std::move(statement),
                                        .locations = std::move(locations),
                                        .premise = premise,
                                        .conclusion = conclusion,
                                        .existential = true,
                                        .states = std::move(states)});
  }

  // A state of the witness whose values may use the variables of `role`, which become `images`.
  [[nodiscard]] State state_of(const TraceState& state, const Values& images,
                               Role role = Role::Local) const {
    const std::size_t location = cuts_.find(state.location);
    if (state.values.size() != cuts_.arity(location)) {
      throw MalformedWitness("a state at " + state.location + " needs " +
                             std::to_string(cuts_.arity(location)) + " value(s), found " +
                             std::to_string(state.values.size()));
    }
    for (const Term& value : state.values) {
      cuts_.require(value, Sort::Int, {{role, images.size()}}, state.location);
    }
    return {location, folded(state.values, [&](const Term& variable) {
              return images.at(variable.as_variable().index);
            })};
  }

  [[nodiscard]] Term in_set(const State& state) const {
    return instance(term_at(set_, state.location, false), state.values);
  }

  // Step(p,q)(from, to), for some values of the locals.
  [[nodiscard]] Term step(const State& from, const State& to) const {
    auto steps = steps_from(cuts_, from.location, from.values, Verdict::Nonterminating);
    Values ways;
    for (const Paths& paths : steps[to.location]) ways.push_back(ends_in(paths, to.values));
    return disjunction(ways);
  }

  void trace_start(const State& first) {
    const System& system = cuts_.system();
    claim("trace-start", "the trace begins in an initial state", {first}, {},
          first.location == system.start ? instance(system.initial, first.values)
                                         : Term::boolean(false));
  }

  // Both give the state in which the trace stands after the entry.
  State follow(const State& last, const TraceState& entry, const std::string& which) {
    State next = state_of(entry, {});
    claim("trace", "a step leads to " + which, {last, next}, {}, step(last, next));
    return next;
  }

  State follow(const State& last, const Repeat& repeat, const std::string& which) {
    if (repeat.turns < 1 || repeat.states.empty()) {
      throw MalformedWitness(which + " must repeat at least one state at least once");
    }
    const State first = state_of(repeat.states.front(), {Term::numeral(0)});
    claim("trace", "the repeat in " + which + " begins where the trace stands", {last, first}, {},
          first.location == last.location ? ends_in({{}, last.values}, first.values)
                                          : Term::boolean(false));
    // 0 <= k < turns => a step leads from each state to the next, and from the last to the first
    // at k + 1
    const Term k = Term::current(0);
    const Term in_range = conjunction({Term::apply(Op::Le, {Term::numeral(0), k}),
                                       Term::apply(Op::Lt, {k, Term::numeral(repeat.turns)})});
    for (std::size_t i = 0; i < repeat.states.size(); ++i) {
      const State from = state_of(repeat.states[i], {k});
      const State to =
          i + 1 < repeat.states.size()
              ? state_of(repeat.states[i + 1], {k})
              : state_of(repeat.states.front(), {Term::apply(Op::Add, {k, Term::numeral(1)})});
      claim("trace", "in every turn of " + which + " a step leaves state " + std::to_string(i + 1),
            {from, to}, in_range, step(from, to))
          .counter = repeat.counter;
    }
    return state_of(repeat.states.front(), {Term::numeral(repeat.turns)});
  }

  // N_p(X) => exists q, X'. Step(p,q)(X,X') and N_q(X')
  void recurrence(const State& state) {
    Values ways;
    for (const auto& [q, all] :
         steps_from(cuts_, state.location, state.values, Verdict::Nonterminating)) {
      for (const Paths& paths : all) {
        ways.push_back(conjunction({paths.condition, in_set({q, paths.values})}));
      }
    }
    claim("recurrence", "every state of the recurrent set has a successor in the set", {state},
          in_set(state), disjunction(ways));
  }

  // N_p(X) => OR over the listed (q, S) of Step(p,q)(X,S(X)) and N_q(S(X))
  void recurrence(const State& state, const std::vector<Successor>& successors) {
    Values ways;
    for (const Successor& successor : successors) {
      const State next = state_of(successor, state.values, Role::Current);
      ways.push_back(conjunction({step(state, next), in_set(next)}));
    }
    claim("recurrence", "every state of the recurrent set has a listed successor in the set",
          {state}, in_set(state), disjunction(ways));
  }

  const CutPoints& cuts_;
  std::vector<Obligation>& out_;
  Annotation set_;
};

}  // namespace

void add_nontermination(const CutPoints& cuts, const Witness& witness,
                        std::vector<Obligation>& out) {
  Nontermination(cuts, witness, out).check(witness);
}

}  // namespace haltcert::certifier

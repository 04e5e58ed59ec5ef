#include "prover/techniques/recurrence/replay.hpp"

#include <algorithm>

#include "prover/program/formulas.hpp"

namespace haltcert::recurrence {
namespace {

// Sliced arguments bring in products that the search has not seen.
constexpr unsigned replay_effort = 10 * query_effort;
// A loop with no more turns than this is written out.
constexpr int few_turns = 3;
// Sliced arguments that a loop overwrites fall in line only after its first turns.
constexpr int most_peeled_turns = 3;

z3::expr agrees_with(const Arguments& arguments, const State& state) {
  z3::expr_vector equalities(smt());
  for (const auto& [var, value] : state.values) {
    equalities.push_back(arguments.at(var.index) == to_z3(value));
  }
  return z3::mk_and(equalities);
}

z3::expr all_equal(const Arguments& left, const Arguments& right) {
  z3::expr_vector equalities(smt());
  for (std::size_t i = 0; i < left.size(); ++i) equalities.push_back(left[i] == right[i]);
  return z3::mk_and(equalities);
}

// The values at `k` of the lines through `at_zero` and `at_one`. Booleans stay as they are.
std::vector<z3::expr> extrapolated(const std::vector<z3::expr>& at_zero,
                                   const std::vector<z3::expr>& at_one, const z3::expr& k) {
  std::vector<z3::expr> values;
  for (std::size_t i = 0; i < at_zero.size(); ++i) {
    values.push_back(at_zero[i].is_bool() ? at_zero[i] : at_zero[i] + k * (at_one[i] - at_zero[i]));
  }
  return values;
}

std::vector<z3::expr> evaluated(std::vector<z3::expr> terms, const z3::model& model) {
  for (z3::expr& term : terms) term = model.eval(term, true);
  return terms;
}

std::function<z3::expr(Sort)> one_by_one(std::vector<z3::expr> values) {
  return [values = std::move(values), next = std::size_t{0}](Sort) mutable {
    return values.at(next++);
  };
}

std::vector<Term> lines_through(const Arguments& at_zero, const Arguments& at_one,
                                const z3::model& model) {
  std::vector<Term> lines;
  for (std::size_t i = 0; i < at_zero.size(); ++i) {
    const Linear line = Linear::of(Var::local(0)) * integer_in(model, at_one[i] - at_zero[i]) +
                        integer_in(model, at_zero[i]);
    lines.push_back(to_term(line));
  }
  return lines;
}

std::string counter_name(const System& system) {
  std::string name = "k";
  while (std::ranges::find(system.variables, name) != system.variables.end()) {
    name += 'k';
  }
  return name;
}

}  // namespace

z3::expr fresh_of(Sort sort) {
  return sort == Sort::Int ? fresh_int() : fresh_bool();
}

PathFormula path_formula(const System& system, const std::vector<std::size_t>& rules,
                         Arguments start, const std::function<z3::expr(Sort)>& local) {
  z3::expr_vector conditions(smt());
  for (const std::size_t position : rules) {
    const Rule& rule = system.rules[position];
    std::vector<z3::expr> locals;
    for (const Sort sort : rule.locals) locals.push_back(local(sort));
    const auto value_of = [&](const Term& term) {
      const Variable variable = term.as_variable();
      return (variable.role == Role::Local ? locals : start).at(variable.index);
    };
    conditions.push_back(to_z3(rule.guard, value_of) && to_z3(rule.exact, value_of));
    Arguments end;
    for (const Term& update : rule.updates) {
      end.push_back(update.op() == Op::Variable ? value_of(update) : to_z3(update, value_of));
    }
    start = std::move(end);
  }
  return {z3::mk_and(conditions), std::move(start)};
}

Replay::Replay(const System& system, const Program& program)
    : system_(system), program_(program), solver_(make_solver(replay_effort)) {}

bool Replay::take(const ConcreteStep& step) {
  if (step.move->relation.from == Program::entry) return begin_in(step.to);
  return step.move->is_loop() ? take_loop(*step.move, step.to) : take_moves({step.move}, step.to);
}

Replay::Turn Replay::turn_from(const Arguments& start, const Moves& moves,
                               const std::function<z3::expr(Sort)>& local) const {
  Turn turn{smt().bool_val(true), {}, {}};
  for (const MovePtr& move : moves) {
    PathFormula path = path_formula(
        system_, move->relation.rules, turn.states.empty() ? start : turn.states.back(),
        [&](Sort sort) { return turn.locals.emplace_back(local(sort)); });
    turn.condition = turn.condition && path.condition;
    turn.states.push_back(std::move(path.end));
  }
  return turn;
}

State Replay::ahead(const Move& loop, const Integer& turns) const {
  State state = state_;
  for (auto& [var, value] : state.values) value += turns * loop.stride.at(var);
  return state;
}

void Replay::record(NodeId node, const Arguments& arguments, const z3::model& model) {
  arguments_ = evaluated(arguments, model);
  TraceState state{program_.nodes[node].name, {}};
  for (const z3::expr& argument : arguments_) {
    state.values.push_back(Term::numeral(integer_in(model, argument)));
  }
  trace_.emplace_back(std::move(state));
}

bool Replay::begin_in(const State& state) {
  Arguments arguments;
  for (std::size_t i = 0; i < system_.locations[system_.start].arity; ++i) {
    arguments.push_back(fresh_int());
  }
  std::vector<z3::expr> locals;
  for (const Sort sort : system_.initial_locals) locals.push_back(fresh_of(sort));
  const z3::expr initial = to_z3(system_.initial, [&](const Term& term) {
    const Variable variable = term.as_variable();
    return (variable.role == Role::Local ? locals : arguments).at(variable.index);
  });
  const std::optional<z3::model> model =
      model_with(solver_, initial && agrees_with(arguments, state));
  if (model) {
    record(state.node, arguments, *model);
    state_ = state;
  }
  return model.has_value();
}

bool Replay::take_moves(const Moves& moves, const State& to) {
  const Turn turn = turn_from(arguments_, moves, fresh_of);
  const std::optional<z3::model> model =
      model_with(solver_, turn.condition && agrees_with(turn.states.back(), to));
  if (!model) return false;
  for (std::size_t i = 0; i < moves.size(); ++i) {
    record(moves[i]->relation.to, turn.states[i], *model);
  }
  state_ = to;
  return true;
}

bool Replay::take_loop(const Move& loop, const State& to) {
  if (std::ranges::any_of(loop.body, [](const MovePtr& move) { return move->is_loop(); })) {
    return false;
  }
  Integer turns = turns_between(loop, state_.values, to.values);
  for (int peeled = 0; turns > 0; ++peeled, --turns) {
    if (turns > few_turns) {
      if (repeat(loop, turns)) return true;
      if (peeled == most_peeled_turns) return false;
    }
    if (!take_moves(loop.body, ahead(loop, 1))) return false;
  }
  return true;
}

// Guesses lines for all locals and arguments from the first, second and last turn, and then
// proves them for every turn.
bool Replay::repeat(const Move& loop, const Integer& turns) {
  const Turn first = turn_from(arguments_, loop.body, fresh_of);
  const Turn second = turn_from(first.states.back(), loop.body, fresh_of);
  // The terms that the lines go through are symbolic at first, and then those of the model.
  const auto follows_lines = [&](const z3::expr& k, const auto& known) {
    const auto line = [&](const auto& at_zero, const auto& at_one) {
      return extrapolated(known(at_zero), known(at_one), k);
    };
    const Turn turn = turn_from(line(arguments_, first.states.back()), loop.body,
                                one_by_one(line(first.locals, second.locals)));
    z3::expr condition = turn.condition;
    for (std::size_t i = 0; i < loop.body.size(); ++i) {
      condition = condition && all_equal(turn.states[i], line(first.states[i], second.states[i]));
    }
    return condition &&
           all_equal(turn.states.back(),
                     extrapolated(known(arguments_), known(first.states.back()), k + 1));
  };
  const auto symbolic = [](const std::vector<z3::expr>& terms) { return terms; };
  const std::optional<z3::model> model = model_with(
      solver_, first.condition && agrees_with(first.states.back(), ahead(loop, 1)) &&
                   second.condition && follows_lines(to_z3(Integer(turns - 1)), symbolic));
  if (!model) return false;
  const auto concrete = [&](const std::vector<z3::expr>& terms) {
    return evaluated(terms, *model);
  };
  const z3::expr k = fresh_int("k");
  if (!refutes(solver_, 0 <= k && k < to_z3(turns) && !follows_lines(k, concrete))) return false;

  Repeat entry{turns, counter_name(system_), {}};
  entry.states.push_back(
      {program_.nodes[state_.node].name, lines_through(arguments_, first.states.back(), *model)});
  for (std::size_t i = 0; i + 1 < loop.body.size(); ++i) {
    entry.states.push_back({program_.nodes[loop.body[i]->relation.to].name,
                            lines_through(first.states[i], second.states[i], *model)});
  }
  trace_.emplace_back(std::move(entry));
  arguments_ = concrete(extrapolated(arguments_, first.states.back(), to_z3(turns)));
  state_ = ahead(loop, turns);
  return true;
}

}  // namespace haltcert::recurrence

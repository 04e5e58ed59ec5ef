#include "prover/techniques/ranking/farkas.hpp"

#include <set>

#include "prover/logic/bridge.hpp"
#include "prover/logic/shadow.hpp"

namespace haltcert {
namespace {

z3::expr fresh_real() {
  return {smt(), Z3_mk_fresh_const(smt(), "r", smt().real_sort())};
}

// A linear term over a program's variables whose coefficients are linear in Z3's unknowns.
class Parametric {
 public:
  Parametric& add(const z3::expr& factor, const Linear& term) {
    for (const auto& [var, coefficient] : term.monomials()) {
      summands_[var].push_back(scaled(factor, coefficient));
    }
    if (term.constant() != 0) constant_.push_back(scaled(factor, term.constant()));
    return *this;
  }

  // Farkas' lemma: the term is non-negative on a cube if it exceeds a non-negative combination of
  // the cube's constraints by a constant.
  [[nodiscard]] z3::expr non_negative_on(const Cube& cube) const {
    Parametric rest = *this;
    z3::expr_vector conditions(smt());
    for (const Constraint& constraint : cube) {
      const z3::expr multiplier = fresh_real();
      if (!constraint.is_equality) conditions.push_back(multiplier >= 0);
      rest.add(multiplier, -constraint.term);
    }
    for (const auto& [var, parts] : rest.summands_) conditions.push_back(sum(parts) == 0);
    conditions.push_back(sum(rest.constant_) >= 0);
    return z3::mk_and(conditions);
  }

 private:
  static z3::expr scaled(const z3::expr& factor, const Integer& by) {
    return by == 1 ? factor : smt().real_val(by.get_str().c_str()) * factor;
  }

  static z3::expr sum(const std::vector<z3::expr>& parts) {
    z3::expr_vector all(smt());
    for (const z3::expr& part : parts) all.push_back(part);
    return parts.empty() ? smt().real_val(0) : z3::sum(all);
  }

  std::map<Var, std::vector<z3::expr>> summands_;
  std::vector<z3::expr> constant_;
};

struct Template {
  std::map<Var, z3::expr> coefficients;
  z3::expr constant = fresh_real();
};

using Templates = std::map<NodeId, Template>;

// The variables that the guards of these transitions depend on, now or after some of them.
std::map<NodeId, std::set<Var>> steering_variables(const Program& program,
                                                   const std::vector<std::size_t>& within) {
  std::map<NodeId, std::set<Var>> variables;
  for (bool grown = true; std::exchange(grown, false);) {
    for (const std::size_t position : within) {
      const Transition& transition = program.transitions[position];
      const auto note = [&](const Linear& term) {
        for (const auto& [var, coefficient] : term.monomials()) {
          grown |= var < first_local && variables[transition.from].insert(var).second;
        }
      };
      for (const Constraint& constraint : transition.guard) note(constraint.term);
      for (const Var var : std::set(variables[transition.to])) note(transition.updates.at(var));
    }
  }
  return variables;
}

class Synthesis {
 public:
  Synthesis(const Program& program, const Component& component, RankingShape shape)
      : program_(program), within_(transitions_within(program, component)) {
    std::map<NodeId, std::set<Var>> variables = steering_variables(program, within_);
    for (const NodeId node : component) {
      const auto steers = [&](Var var) { return variables[node].contains(var); };
      invariants_[node] = shadow(program.nodes[node].invariant, steers).value_or(Cube());
    }
    phases_.resize(shape.phases);
    for (Templates& templates : phases_) {
      std::map<Var, z3::expr> shared;
      for (const NodeId node : component) {
        Template& function = templates[node];
        for (const Var var : variables[node]) {
          const z3::expr own = fresh_real();
          function.coefficients.emplace(
              var, shape.shared ? shared.emplace(var, own).first->second : own);
        }
      }
    }
  }

  std::optional<Phases> solve(unsigned effort) {
    z3::solver solver = make_solver(effort);
    // The older simplex is several times faster on these problems.
    solver.set("arith.solver", 2U);
    z3::expr_vector some_ranked(smt());
    for (const std::size_t position : within_) {
      const z3::expr ranked = fresh_bool();
      some_ranked.push_back(ranked);
      constrain(solver, program_.transitions[position], ranked);
    }
    solver.add(z3::mk_or(some_ranked));
    if (solver.check() != z3::sat) return std::nullopt;
    Phases phases;
    for (const Templates& templates : phases_) {
      phases.push_back(functions_in(solver.get_model(), templates));
    }
    return phases;
  }

 private:
  static Parametric plus_value(Parametric term, const Template& function) {
    for (const auto& [var, coefficient] : function.coefficients) {
      term.add(coefficient, Linear::of(var));
    }
    return term.add(function.constant, Linear(1));
  }

  static Parametric fall(const Templates& templates, const Transition& transition) {
    Parametric term = plus_value({}, templates.at(transition.from));
    const Template& after = templates.at(transition.to);
    for (const auto& [var, coefficient] : after.coefficients) {
      term.add(coefficient, -transition.updates.at(var));
    }
    return term.add(after.constant, Linear(-1));
  }

  // A ranked transition lowers the first phase, lowers each later one but for the value of the
  // phase before, and keeps the last non-negative (Ben-Amram and Genaim's nested form).
  void constrain(z3::solver& solver, const Transition& transition, const z3::expr& ranked) const {
    Cube premise = invariants_.at(transition.from) + transition.guard;
    normalise(premise);
    const z3::expr least_fall = fresh_real();
    solver.add(least_fall >= 0 && z3::implies(ranked, least_fall >= 1));
    solver.add(fall(phases_[0], transition).add(least_fall, Linear(-1)).non_negative_on(premise));
    for (std::size_t i = 1; i < phases_.size(); ++i) {
      const Parametric plain = fall(phases_[i], transition);
      Parametric helped = plus_value(plain, phases_[i - 1].at(transition.from));
      solver.add(z3::implies(ranked, helped.add(least_fall, Linear(-1)).non_negative_on(premise)));
      solver.add(ranked || plain.non_negative_on(premise));
    }
    const Parametric last = plus_value({}, phases_.back().at(transition.from));
    solver.add(z3::implies(ranked, last.non_negative_on(premise)));
  }

  // Scaled to the smallest integers.
  static Functions functions_in(const z3::model& model, const Templates& templates) {
    Integer scale = 1;
    for (const auto& [node, function] : templates) {
      scale = lcm(scale, rational_in(model, function.constant).get_den());
      for (const auto& [var, coefficient] : function.coefficients) {
        scale = lcm(scale, rational_in(model, coefficient).get_den());
      }
    }
    const auto value = [&](const z3::expr& unknown) {
      return Integer(rational_in(model, unknown) * scale);
    };
    Functions functions;
    Integer divisor;
    for (const auto& [node, function] : templates) {
      Linear& term = functions[node] = Linear(value(function.constant));
      for (const auto& [var, coefficient] : function.coefficients) {
        term.add(Linear::of(var), value(coefficient));
      }
      // The constant of a lone function may be rounded: no other has to stay in step with it.
      divisor =
          gcd(gcd(divisor, term.content()), templates.size() > 1 ? term.constant() : Integer());
    }
    for (auto& [node, term] : functions) term.divide(divisor == 0 ? Integer(1) : divisor);
    return functions;
  }

  const Program& program_;
  std::vector<std::size_t> within_;
  std::map<NodeId, Cube> invariants_;
  std::vector<Templates> phases_;
};

}  // namespace

std::optional<Phases> synthesise_phases(const Program& program, const Component& component,
                                        RankingShape shape, unsigned effort) {
  return Synthesis(program, component, shape).solve(effort);
}

}  // namespace haltcert

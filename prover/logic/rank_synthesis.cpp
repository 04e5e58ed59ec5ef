#include "prover/logic/rank_synthesis.hpp"

#include "prover/logic/farkas.hpp"
#include "prover/logic/solver.hpp"

namespace haltcert {
namespace {

// Z3's older simplex, which is several times faster on these problems.
constexpr unsigned legacy_arithmetic = 2;

struct Template {
  std::map<Var, Var> coefficients;
  Var constant;
};

using Templates = std::map<std::size_t, Template>;

class Synthesis {
 public:
  using Edge = RankingProblem::Edge;

  explicit Synthesis(const RankingProblem& problem) : phases_(problem.phases) {
    for (Templates& templates : phases_) {
      std::map<Var, Var> shared;
      for (const auto& [node, variables] : problem.variables) {
        Template& function = templates[node];
        function.constant = unknowns_.emplace_back(farkas_.new_unknown());
        for (const Var var : variables) {
          const Var own = unknowns_.emplace_back(farkas_.new_unknown());
          function.coefficients[var] =
              problem.shares_coefficients ? shared.emplace(var, own).first->second : own;
        }
      }
    }
  }

  Linear new_unknown() { return Linear::of(farkas_.new_unknown()); }

  // Each of the next three gives conditions on the unknowns.

  Cube lowers_first_phase(const Edge& edge, const Linear& amount) {
    farkas_.require_non_negative(fall(0, edge).add(amount, Linear(-1)), edge.premise);
    return farkas_.take_conditions();
  }

  // Each later phase falls but for the value of the one before, and the last is not negative.
  Cube ranks_later_phases(const Edge& edge, const Linear& amount) {
    for (std::size_t i = 1; i < phases_.size(); ++i) {
      ParametricTerm helped = plus_value(fall(i, edge), phases_[i - 1].at(edge.from));
      farkas_.require_non_negative(helped.add(amount, Linear(-1)), edge.premise);
    }
    farkas_.require_non_negative(plus_value({}, phases_.back().at(edge.from)), edge.premise);
    return farkas_.take_conditions();
  }

  Cube raises_no_later_phase(const Edge& edge) {
    for (std::size_t i = 1; i < phases_.size(); ++i) {
      farkas_.require_non_negative(fall(i, edge), edge.premise);
    }
    return farkas_.take_conditions();
  }

  [[nodiscard]] Phases solution(const std::function<Rational(Var)>& value_of) const {
    std::map<Var, Rational> point;
    for (const Var unknown : unknowns_) point[unknown] = value_of(unknown);
    const Valuation values = scaled_to_integers(point);
    Phases phases;
    for (const Templates& templates : phases_) phases.push_back(functions_at(values, templates));
    return phases;
  }

 private:
  static ParametricTerm plus_value(ParametricTerm term, const Template& function) {
    for (const auto& [var, unknown] : function.coefficients) {
      term.add(Linear::of(unknown), Linear::of(var));
    }
    return term.add(Linear::of(function.constant), Linear(1));
  }

  [[nodiscard]] ParametricTerm fall(std::size_t phase, const Edge& edge) const {
    ParametricTerm term = plus_value({}, phases_[phase].at(edge.from));
    const Template& after = phases_[phase].at(edge.to);
    for (const auto& [var, unknown] : after.coefficients) {
      term.add(Linear::of(unknown, -1), edge.updates.at(var));
    }
    return term.add(Linear::of(after.constant), Linear(-1));
  }

  // Scaled to the smallest integers.
  static Functions functions_at(const Valuation& values, const Templates& templates) {
    Functions functions;
    Integer divisor;
    for (const auto& [node, function] : templates) {
      Linear& term = functions[node] = Linear(values.at(function.constant));
      for (const auto& [var, unknown] : function.coefficients) {
        term.add(Linear::of(var), values.at(unknown));
      }
      // The constant of a lone function may be rounded: no other has to stay in step with it.
      divisor =
          gcd(gcd(divisor, term.content()), templates.size() > 1 ? term.constant() : Integer());
    }
    for (auto& [node, term] : functions) term.divide(divisor == 0 ? Integer(1) : divisor);
    return functions;
  }

  FarkasSystem farkas_;
  std::vector<Templates> phases_;
  std::vector<Var> unknowns_;  // Of the templates.
};

}  // namespace

std::optional<Phases> rank_some_edge(const RankingProblem& problem, unsigned effort) {
  Synthesis synthesis(problem);
  z3::solver solver = make_solver(effort);
  solver.set("arith.solver", legacy_arithmetic);
  const auto over_reals = [](const Cube& cube) { return to_z3(cube, real_constant); };
  Formulas some_ranked;
  for (const RankingProblem::Edge& edge : problem.edges) {
    const Formula ranked = some_ranked.emplace_back(fresh_bool());
    const Linear fall = synthesis.new_unknown();
    solver.add(over_reals(Cube{{fall}} + synthesis.lowers_first_phase(edge, fall)));
    solver.add(!ranked || over_reals(Cube{{fall - 1}} + synthesis.ranks_later_phases(edge, fall)));
    solver.add(ranked || over_reals(synthesis.raises_no_later_phase(edge)));
  }
  solver.add(any_of(some_ranked));
  if (solver.check() != z3::sat) return std::nullopt;
  const z3::model model = solver.get_model();
  return synthesis.solution(
      [&](Var unknown) { return rational_in(model, real_constant(unknown)); });
}

std::optional<Phases> rank_first_edge(const RankingProblem& problem) {
  Synthesis synthesis(problem);
  Cube conditions = synthesis.ranks_later_phases(problem.edges.front(), Linear(1));
  for (const RankingProblem::Edge& edge : problem.edges) {
    const bool is_first = &edge == &problem.edges.front();
    conditions =
        std::move(conditions) + synthesis.lowers_first_phase(edge, Linear(is_first ? 1 : 0));
    if (!is_first) conditions = std::move(conditions) + synthesis.raises_no_later_phase(edge);
  }
  const Simplex simplex(conditions);
  if (!simplex.feasible()) return std::nullopt;
  std::map<Var, Rational> point = simplex.point();
  return synthesis.solution([&](Var unknown) { return point[unknown]; });
}

}  // namespace haltcert

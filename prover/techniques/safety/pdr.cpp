// Property-directed reachability: Z3's Spacer, on one Horn clause for each edge.
#include <algorithm>
#include <climits>
#include <string>

#include "prover/techniques/safety/engine.hpp"

namespace haltcert::safety {
namespace {

// Spacer takes its resource limit from the context only.
class ResourceLimit {
 public:
  explicit ResourceLimit(unsigned effort) {
    constexpr unsigned units_per_effort = 2000;
    const unsigned units = std::min(effort, INT_MAX / units_per_effort) * units_per_effort;
    smt().set("rlimit", static_cast<int>(units));
  }
  ResourceLimit(const ResourceLimit&) = delete;
  ResourceLimit& operator=(const ResourceLimit&) = delete;
  ~ResourceLimit() { smt().set("rlimit", 0); }
};

class HornClauses {
 public:
  explicit HornClauses(const Problem& problem) : problem_(problem), spacer_(smt()) {
    z3::params options(smt());
    options.set("engine", "spacer");
    // spacer.iuc.split_farkas_literals stays off: its lemmas make Z3 4.8.12 fail an assertion.
    // These rewrite the predicates, after which runs lack states and invariants may break clauses.
    for (const char* rewriting : {"xform.slice", "xform.inline_linear", "xform.inline_eager",
                                  "xform.subsumption_checker", "xform.compress_unbound"}) {
      options.set(rewriting, false);
    }
    spacer_.set(options);
    for (NodeId node = 0; node < problem.variables.size(); ++node) declare(node);
    for (const Edge& edge : problem.edges) add_clause(edge);
  }

  EngineResult solve(unsigned effort) {
    const z3::check_result result = query(effort);
    if (result == z3::sat) return {run_in(spacer_.get_answer()), std::nullopt};
    if (result == z3::unsat) return {std::nullopt, invariant_in(spacer_.get_answer())};
    return {};
  }

 private:
  z3::check_result query(unsigned effort) {
    const ResourceLimit limit(effort);
    z3::expr error = predicates_.back()();
    return spacer_.query(error);
  }

  void declare(NodeId node) {
    z3::sort_vector sorts(smt());
    while (sorts.size() < problem_.variables[node].size()) sorts.push_back(smt().int_sort());
    const std::string name = "node" + std::to_string(node);
    predicates_.push_back(smt().function(name.c_str(), sorts, smt().bool_sort()));
    node_of_[predicates_.back().id()] = node;
    spacer_.register_relation(predicates_.back());
  }

  [[nodiscard]] Formula at(NodeId node) const {
    if (node == Program::entry) return truth(true);
    z3::expr_vector arguments(smt());
    for (const Var var : problem_.variables[node]) arguments.push_back(constant(var));
    return predicates_[node](arguments);
  }

  void add_clause(const Edge& edge) {
    std::vector<Var> variables = variables_in(edge.relation);
    for (const Var var : problem_.variables[edge.from]) variables.push_back(var);
    z3::expr_vector successor(smt());
    for (const Var var : problem_.variables[edge.to]) {
      variables.push_back(primed(var));
      successor.push_back(constant(variables.back()));
    }
    std::ranges::sort(variables);
    variables.erase(std::unique(variables.begin(), variables.end()), variables.end());
    z3::expr_vector bound(smt());
    for (const Var var : variables) bound.push_back(constant(var));
    Formula clause = z3::implies(at(edge.from) && edge.relation, predicates_[edge.to](successor));
    if (!bound.empty()) clause = z3::forall(bound, clause);
    spacer_.add_rule(clause, smt().str_symbol("edge"));
  }

  [[nodiscard]] std::optional<NodeId> node_of(const Formula& atom) const {
    const auto found = atom.is_app() ? node_of_.find(atom.decl().id()) : node_of_.end();
    return found == node_of_.end() ? std::nullopt : std::optional(found->second);
  }

  // The refutation is a chain of resolution steps, each of which ends in a ground fact.
  [[nodiscard]] Run run_in(z3::expr proof) const {
    const z3::model no_values(smt());
    Run run;
    while (proof.decl().decl_kind() != Z3_OP_PR_ASSERTED) {
      const bool resolves = proof.decl().decl_kind() == Z3_OP_PR_HYPER_RESOLVE;
      const Formula fact = proof.arg(proof.num_args() - 1);
      const std::optional<NodeId> node = node_of(fact);
      if (resolves && node && *node != problem_.error()) {
        run.push_back({*node, {}});
        for (unsigned i = 0; i < fact.num_args(); ++i) {
          run.back().values[problem_.variables[*node][i]] = integer_in(no_values, fact.arg(i));
        }
      }
      const z3::expr premise = proof.arg(resolves ? proof.num_args() - 2 : 0);
      proof = premise;
    }
    std::ranges::reverse(run);
    return run;
  }

  // The answer is a conjunction of definitions, `forall X. node(X) = body`.
  [[nodiscard]] Formulas invariant_in(const Formula& answer) const {
    Formulas invariant(predicates_.size(), truth(true));
    for (const Formula& part : conjuncts(answer)) {
      const Formula definition = part.is_quantifier() ? part.body() : part;
      const Formula head =
          definition.is_eq() || definition.is_not() ? definition.arg(0) : definition;
      const std::optional<NodeId> node = node_of(head);
      if (!node) continue;
      Formula body = definition.is_eq() ? definition.arg(1) : truth(!definition.is_not());
      Formulas values(head.num_args(), body);
      for (unsigned i = 0; i < head.num_args(); ++i) {
        values.at(Z3_get_index_value(smt(), head.arg(i))) = constant(problem_.variables[*node][i]);
      }
      z3::expr_vector arguments(smt());
      for (const z3::expr& value : values) arguments.push_back(value);
      invariant[*node] = body.substitute(arguments);
    }
    invariant.front() = truth(true);
    invariant.back() = truth(false);
    return invariant;
  }

  const Problem& problem_;
  z3::fixedpoint spacer_;
  std::vector<z3::func_decl> predicates_;
  std::map<unsigned, NodeId> node_of_;
};

}  // namespace

EngineResult run_pdr(const Problem& problem, unsigned effort) {
  try {
    return HornClauses(problem).solve(effort);
  } catch (const z3::exception& error) {
    // This is how Spacer reports a spent limit, and arithmetic that it cannot handle.
    throw GaveUp(error.msg());
  }
}

}  // namespace haltcert::safety

#include "prover/strategy/proof.hpp"

#include <z3.h>

#include <algorithm>

#include "prover/program/build.hpp"
#include "prover/program/log.hpp"
#include "support/graph.hpp"

namespace haltcert {
namespace {

// For each node, the number of its strongly connected component.
std::vector<std::size_t> component_numbers(std::size_t nodes,
                                           const std::set<std::pair<NodeId, NodeId>>& edges) {
  Graph graph(nodes);
  for (const auto& [from, to] : edges) graph[from].push_back(to);
  std::vector<std::size_t> numbers(nodes);
  for (const auto& component : strong_components(graph)) {
    for (const NodeId node : component) numbers[node] = component.front();
  }
  return numbers;
}

// The conjunction of all, with each conjunct once.
TermMap merge_invariants(const std::vector<TermMap>& invariants) {
  const auto name = [](Variable variable) { return "v" + std::to_string(variable.index); };
  std::map<std::string, std::set<std::string>> seen;
  std::map<std::string, std::vector<Term>> conjuncts;
  const std::function<void(const std::string&, const Term&)> add = [&](auto& at, auto& term) {
    if (term.op() == Op::And) {
      for (const Term& part : term.arguments()) add(at, part);
    } else if (!term.is_true() && seen[at].insert(to_text(term, name)).second) {
      conjuncts[at].push_back(term);
    }
  };
  for (const TermMap& invariant : invariants) {
    for (const auto& [at, term] : invariant) add(at, term);
  }
  TermMap merged;
  for (const auto& [at, parts] : conjuncts) merged[at] = conjunction(parts);
  return merged;
}

std::string z3_version() {
  unsigned major = 0;
  unsigned minor = 0;
  unsigned build = 0;
  unsigned revision = 0;
  Z3_get_version(&major, &minor, &build, &revision);
  return fmt::format("z3 {}.{}.{}", major, minor, build);
}

}  // namespace

Proof::Proof(const System& system)
    : system_(system),
      program_(build_program(system)),
      live_edges_(program_.edges.begin(), program_.edges.end()) {
  log_step("program: {} cut points, {} transitions", program_.nodes.size() - 1,
           program_.transitions.size());
  const auto numbers = component_numbers(program_.nodes.size(), live_edges_);
  for (const auto& [from, to] : live_edges_) {
    if (numbers[from] == numbers[to] && (loop_heads_.empty() || loop_heads_.back() != from)) {
      loop_heads_.push_back(from);
    }
  }
  drop_dead_edges();
}

// An edge that is on no cycle can stay: no later argument ranges over it.
void Proof::drop_dead_edges() {
  const auto numbers = component_numbers(program_.nodes.size(), live_edges_);
  auto dead = live_edges_;
  for (const Transition& transition : program_.transitions) {
    if (transition.live) dead.erase({transition.from, transition.to});
  }
  EmptyArgument empty;
  for (const auto& [from, to] : dead) {
    if (numbers[from] == numbers[to]) {
      empty.edges.emplace_back(program_.nodes[from].name, program_.nodes[to].name);
    }
    live_edges_.erase({from, to});
  }
  if (!empty.edges.empty()) arguments_.emplace_back(std::move(empty));
}

void Proof::strengthen_invariants(const Budget& budget) {
  const auto numbers = component_numbers(program_.nodes.size(), live_edges_);
  for (Claim& claim : infer_invariants(program_, Precision::Basic, budget)) {
    const Transition& transition = program_.transitions[claim.transition];
    if (numbers[transition.from] == numbers[transition.to]) claims_.push_back(std::move(claim));
  }
  log_step("invariants: {} components are left", live_components(program_).size());
  drop_dead_edges();
}

void Proof::rank_components(RankingLimits limits, const Budget& budget) {
  std::set<Component> stuck;
  for (bool ranked = true; std::exchange(ranked, false);) {
    for (const Component& component : live_components(program_)) {
      const std::optional<Phases> phases = stuck.contains(component) || budget.spent()
                                               ? std::nullopt
                                               : rank(program_, component, limits, claims_);
      if (!phases) {
        stuck.insert(component);
        continue;
      }
      for (const Functions& functions : *phases) {
        RankingArgument ranking{names_of(program_, component), {}};
        for (const auto& [node, function] : functions) {
          ranking.functions[program_.nodes[node].name] = to_term(function);
        }
        arguments_.emplace_back(std::move(ranking));
      }
      ranked = true;
    }
    drop_dead_edges();
  }
  log_step("rankings: {} components are left", stuck.size());
}

void Proof::adopt(const Component& component, const Witness& part, bool uses_node_invariants) {
  arguments_.insert(arguments_.end(), part.arguments.begin(), part.arguments.end());
  adopted_invariants_.push_back(part.invariant);
  uses_all_invariants_ = uses_all_invariants_ || uses_node_invariants;
  for (const std::size_t position : transitions_within(program_, component)) {
    program_.transitions[position].live = false;
  }
}

Progress Proof::progress() const {
  std::set<NodeId> open;
  for (const Component& component : live_components(program_)) {
    open.insert(component.begin(), component.end());
  }
  Progress progress;
  for (const NodeId node : loop_heads_) {
    (open.contains(node) ? progress.open : progress.argued).push_back(program_.nodes[node].name);
  }
  return progress;
}

Witness Proof::termination_witness() const {
  std::vector<NodeId> whole;
  for (NodeId node = 0; uses_all_invariants_ && node < program_.nodes.size(); ++node) {
    whole.push_back(node);
  }
  std::vector<TermMap> invariants(1);
  for (const auto& [node, term] : support(program_, claims_, whole)) {
    invariants.front()[program_.nodes[node].name] = term;
  }
  invariants.insert(invariants.end(), adopted_invariants_.begin(), adopted_invariants_.end());
  Witness witness;
  witness.invariant = merge_invariants(invariants);
  witness.arguments = arguments_;
  return complete(std::move(witness));
}

Witness Proof::complete(Witness finding) const {
  finding.producer = {"haltcert", HALTCERT_VERSION, z3_version()};
  finding.system_file = system_.file;
  finding.system_sha256 = system_.sha256;
  if (!system_.included.empty()) finding.system_input_sha256 = input_sha256(system_);
  finding.integers = system_.is_c ? std::optional(system_.integers) : std::nullopt;
  finding.variables = system_.variables;
  finding.cutpoints.clear();
  for (NodeId node = Program::entry + 1; node < program_.nodes.size(); ++node) {
    finding.cutpoints.push_back(program_.nodes[node].name);
  }
  return finding;
}

}  // namespace haltcert

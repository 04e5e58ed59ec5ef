#include "prover/strategy/views.hpp"

#include <fmt/core.h>
#include <z3.h>

#include <map>
#include <set>

#include "prover/logic/terms.hpp"
#include "witness-format/systems/normal_form.hpp"

namespace haltcert {
namespace {

using Steps = std::vector<ProofTree::StepId>;

std::string z3_version() {
  unsigned major = 0;
  unsigned minor = 0;
  unsigned build = 0;
  unsigned revision = 0;
  Z3_get_version(&major, &minor, &build, &revision);
  return fmt::format("z3 {}.{}.{}", major, minor, build);
}

// The conjunction of all, with each conjunct once.
TermMap merge_invariants(const std::vector<TermMap>& invariants) {
  std::map<std::string, std::set<std::string>> seen;
  std::map<std::string, std::vector<Term>> conjuncts;
  for (const TermMap& invariant : invariants) {
    for (const auto& [at, formula] : invariant) {
      for (const Term& part : conjuncts_of(formula)) {
        if (part.is_true() || !seen[at].insert(spelling_of(part)).second) continue;
        conjuncts[at].push_back(part);
      }
    }
  }
  TermMap merged;
  for (const auto& [at, parts] : conjuncts) merged[at] = conjunction(parts);
  return merged;
}

// The steps' own invariants, and what they need of those of the nodes.
TermMap invariant_of(const ProofTree& tree, const Steps& steps) {
  std::vector<TermMap> invariants(1);
  Claims claims;
  std::vector<NodeId> whole;
  for (const ProofTree::StepId id : steps) {
    const ProofTree::Step& step = tree.step(id);
    invariants.push_back(step.proof.invariant);
    if (step.claims) {
      claims.insert(claims.end(), step.claims->begin(), step.claims->end());
    } else {
      whole = tree.problem(ProofTree::root).nodes;
    }
  }
  invariants.front() = by_name(tree.program(), support(tree.program(), claims, whole));
  return merge_invariants(invariants);
}

// Steps at the same depth concern different components, so they can share their closing `empty`.
std::vector<Argument> arguments_of(const ProofTree& tree, const Steps& steps) {
  std::map<ProofTree::ProblemId, std::size_t> depth;
  std::map<std::size_t, std::pair<std::vector<Argument>, EmptyArgument>> levels;
  for (const ProofTree::StepId id : steps) {
    const ProofTree::Step& step = tree.step(id);
    for (const ProofTree::ProblemId left : step.remaining) depth[left] = depth[step.problem] + 1;
    auto& [arguments, closing] = levels[depth[step.problem]];
    for (const Argument& argument : step.proof.arguments) {
      const auto* empty = std::get_if<EmptyArgument>(&argument);
      if (empty != nullptr && &argument == &step.proof.arguments.back()) {
        closing.edges.insert(closing.edges.end(), empty->edges.begin(), empty->edges.end());
      } else {
        arguments.push_back(argument);
      }
    }
  }
  std::vector<Argument> all;
  for (const auto& [level, parts] : levels) {
    all.insert(all.end(), parts.first.begin(), parts.first.end());
    if (!parts.second.edges.empty()) all.emplace_back(parts.second);
  }
  return all;
}

}  // namespace

Witness with_header(const ProofTree& tree, Witness proof) {
  const System& system = tree.system();
  const std::vector<Node>& nodes = tree.program().nodes;
  proof.producer = {"haltcert", HALTCERT_VERSION, z3_version()};
  proof.system_file = system.file;
  proof.system_sha256 = system.sha256;
  if (!system.included.empty()) proof.system_input_sha256 = input_sha256(system);
  proof.integers = system.is_c ? std::optional(system.integers) : std::nullopt;
  proof.variables = system.variables;
  proof.cutpoints.clear();
  for (NodeId node = Program::entry + 1; node < nodes.size(); ++node) {
    proof.cutpoints.push_back(nodes[node].name);
  }
  return proof;
}

Witness witness_of(const ProofTree& tree, const Steps& steps) {
  return with_header(
      tree, {.invariant = invariant_of(tree, steps), .arguments = arguments_of(tree, steps)});
}

Progress progress_of(const ProofTree& tree) {
  const Program& program = tree.program();
  std::set<NodeId> open;
  for (const ProofTree::ProblemId id : tree.open_problems()) {
    if (!tree.proof_of(id)) {
      open.insert(tree.problem(id).nodes.begin(), tree.problem(id).nodes.end());
    }
  }
  std::set<NodeId> loop_heads;
  for (const auto& [from, to] : program.cycle_edges) loop_heads.insert(from);
  Progress progress;
  for (const NodeId node : loop_heads) {
    (open.contains(node) ? progress.open : progress.argued).push_back(program.nodes[node].name);
  }
  return progress;
}

}  // namespace haltcert

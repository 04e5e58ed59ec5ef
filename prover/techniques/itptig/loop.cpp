#include "prover/techniques/itptig/loop.hpp"

#include <algorithm>

#include "prover/logic/fourier_motzkin.hpp"
#include "prover/logic/projection.hpp"
#include "prover/program/log.hpp"
#include "prover/techniques/itptig/ranks.hpp"

namespace haltcert::itptig {
namespace {

// What one call of close() may do: so much in any case, and so much more for each transition.
constexpr std::size_t base_refinements = 12;
constexpr std::size_t refinements_per_transition = 2;
constexpr std::size_t base_candidates = 3000;
constexpr std::size_t candidates_per_transition = 200;
constexpr std::size_t most_open_gaps = 4;

// Cubes that together hold all states of `invariant`; a single weaker one if that takes many.
std::vector<Cube> cases_of(const Formula& invariant) {
  constexpr std::size_t most_cases = 4;
  std::vector<Cube> cases;
  if (const auto sets = basic_sets_of(invariant, most_cases)) {
    for (const BasicSet& set : *sets) cases.push_back(set.cube);
    return cases;
  }
  Cube common;
  for (const Formula& conjunct : conjuncts(invariant)) {
    const auto sets = basic_sets_of(conjunct, 1);
    if (sets && !sets->empty()) common = common + sets->front().cube;
  }
  return {common};
}

}  // namespace

Loop::Loop(const Program& program, const Component& nodes, NodeId anchor, Transitions transitions)
    : program_(&program),
      nodes_(nodes),
      anchor_(anchor),
      transitions_(std::move(transitions)),
      predicates_(program, nodes, anchor) {
  for (const Transition* transition : transitions_) {
    links_.push_back({transition, premise(program, *transition), {}});
  }
  restart();
}

void Loop::assume(const Formulas& invariant) {
  std::map<NodeId, std::vector<Cube>> cases;
  for (const NodeId node : nodes_) cases[node] = cases_of(invariant[node]);
  links_.clear();
  for (const Transition* transition : transitions_) {
    for (const Cube& known : cases[transition->from]) {
      Cube guard = premise(*program_, *transition) + known;
      if (normalise(guard) && Simplex(guard).feasible()) links_.push_back({transition, guard, {}});
    }
  }
  exhausted_.clear();
  restart();
}

void Loop::restart() {
  parts_.clear();
  parts_from_.clear();
  gaps_.clear();
  pending_.clear();
  for (std::size_t link = 0; link < links_.size(); ++link) {
    if (links_[link].transition->to == anchor_) pending_.push_back({link, std::nullopt, 1, {}});
  }
}

void Loop::close(const Possible& possible, unsigned patience) {
  refinements_left_ = base_refinements + refinements_per_transition * transitions_.size();
  std::size_t work_left =
      (base_candidates + candidates_per_transition * transitions_.size()) * (patience + 1);
  std::size_t gaps_seen = 0;
  std::vector<std::size_t> open_lengths;
  for (; !pending_.empty() && work_left > 0; --work_left) {
    if (gaps_.size() < gaps_seen) open_lengths.clear();
    for (gaps_seen = std::min(gaps_seen, gaps_.size()); gaps_seen < gaps_.size(); ++gaps_seen) {
      const Gap& gap = gaps_[gaps_seen];
      if (possible(anchor_, gap.states)) open_lengths.push_back(gap.cycle.size());
    }
    if (!open_lengths.empty() && (pending_.front().length > open_lengths.front() + patience ||
                                  open_lengths.size() > most_open_gaps * (patience + 1))) {
      return;
    }
    Candidate candidate = std::move(pending_.front());
    pending_.pop_front();
    if (!candidate.rest || !parts_[*candidate.rest].subsumed) cover(std::move(candidate), possible);
  }
}

void Loop::cover(Candidate candidate, const Possible& possible) {
  Simplex relation(relation_of(candidate));
  if (!relation.feasible()) return;
  if (source_of(candidate) == anchor_ && !predicates_.ranking_of(relation)) {
    cover_unranked(candidate, possible);
  } else {
    insert(candidate, predicates_.abstract(source_of(candidate), relation));
  }
}

void Loop::cover_unranked(const Candidate& candidate, const Possible& possible) {
  Candidate remainder = candidate;
  const std::vector<Candidate> ranked = split_off_ranked(remainder);
  if (const Cube relation = relation_of(remainder); Simplex(relation).feasible()) {
    if (possible(anchor_, formula_of(relation)) && refine(candidate, remainder)) {
      restart();
      return;
    }
    gaps_.push_back({preimage(relation, truth(true)), path_of(remainder)});
  }
  for (const Candidate& piece : ranked) {
    Simplex relation(relation_of(piece));
    insert(piece, predicates_.abstract(anchor_, relation));
  }
}

// Takes from the candidate each case in which a rank is bounded and falls. Later ranks mostly
// belong to earlier phases: once they are past their bound, the earlier ranks fall.
std::vector<Loop::Candidate> Loop::split_off_ranked(Candidate& candidate) const {
  std::vector<Candidate> ranked;
  const auto split_by = [&](const Constraint& condition) {
    Candidate piece = candidate;
    piece.condition.push_back(condition);
    Simplex relation(relation_of(piece));
    if (!relation.feasible() || !predicates_.ranking_of(relation)) return;
    ranked.push_back(std::move(piece));
    candidate.condition.push_back(below_zero(condition.term));
  };
  const std::vector<Linear>& ranks = predicates_.ranks();
  for (auto rank = ranks.rbegin(); rank != ranks.rend(); ++rank) {
    split_by(predicates_.bound_of(*rank));
  }
  for (const Linear& rank : ranks) split_by(decrease_of(rank));
  return ranked;
}

bool Loop::refine(const Candidate& whole, const Candidate& remainder) {
  const Path rest = path_of(remainder);
  std::pair<Transitions, Cube> key{transitions_of(rest), {}};
  for (const Link& link : rest) key.second = key.second + link.guard + link.condition;
  if (refinements_left_ == 0 || exhausted_.contains(key)) return false;
  if (predicates_.refine(path_of(whole)) ||
      (!remainder.condition.empty() && predicates_.refine(rest)) ||
      predicates_.refine_in_part(rest)) {
    --refinements_left_;
    log_step("TrInvGen: new predicates at {} from a cycle of length {}; {} ranks",
             program_->nodes[anchor_].name, rest.size(), predicates_.ranks().size());
    return true;
  }
  exhausted_.insert(std::move(key));
  return false;
}

void Loop::learn_from(const Path& cycle, const Formula& sink) {
  const Cube relation = itptig::relation_of(cycle);
  const std::vector<Linear>& known = predicates_.ranks();
  for (const Linear& rank : rank_by_interpolation(relation, sink).ranked) {
    if (std::ranges::count(known, rank) == 0 && predicates_.add_rank(rank, cycle)) {
      log_step("TrInvGen: a new rank at {} from the trace", program_->nodes[anchor_].name);
      restart();
    }
  }
}

void Loop::insert(const Candidate& candidate, Bounds bounds) {
  const NodeId node = source_of(candidate);
  std::vector<std::size_t>& siblings = parts_from_[node];
  const auto covers = [&](std::size_t part) { return entails(bounds, parts_[part].bounds); };
  if (std::ranges::any_of(siblings, covers)) return;
  std::erase_if(siblings, [&](std::size_t part) {
    return parts_[part].subsumed = entails(parts_[part].bounds, bounds);
  });
  siblings.push_back(parts_.size());
  for (std::size_t link = 0; link < links_.size(); ++link) {
    if (links_[link].transition->to == node) {
      pending_.push_back({link, parts_.size(), candidate.length + 1, {}});
    }
  }
  Cube relation = predicates_.cube_of(node, bounds);
  parts_.push_back({candidate, std::move(bounds), std::move(relation)});
}

NodeId Loop::source_of(const Candidate& candidate) const {
  return links_[candidate.link].transition->from;
}

Link Loop::first_link(const Candidate& candidate) const {
  return {links_[candidate.link].transition, links_[candidate.link].guard, candidate.condition};
}

Cube Loop::relation_of(const Candidate& candidate) const {
  const Link link = first_link(candidate);
  Cube relation =
      prepend(link, candidate.rest ? parts_[*candidate.rest].relation : identity_after(link));
  normalise(relation);
  return relation;
}

Path Loop::path_of(const Candidate& candidate) const {
  Path path{first_link(candidate)};
  for (auto rest = candidate.rest; rest; rest = parts_[*rest].origin.rest) {
    path.push_back(first_link(parts_[*rest].origin));
  }
  return path;
}

TransitionInvariantArgument Loop::argument() const {
  const std::string& anchor = program_->nodes[anchor_].name;
  TransitionInvariantArgument argument{.within = names_of(*program_, nodes_)};
  if (nodes_.size() > 1) argument.anchors = {{anchor}};
  Formulas uncovered;
  for (const Gap& gap : gaps_) uncovered.push_back(gap.states);
  const Formula coverage = simplified(negated(any_of(uncovered)));
  if (!coverage.is_true()) argument.coverage[anchor] = term_of(coverage);
  for (const Part& part : parts_) {
    if (part.subsumed) continue;
    Cube relation = part.relation;
    normalise(relation);
    drop_redundant(relation);
    const NodeId from = source_of(part.origin);
    Disjunct disjunct{program_->nodes[from].name, anchor, to_term(relation), {}};
    if (Simplex simplex(part.relation); from == anchor_) {
      disjunct.ranking = to_term(predicates_.ranking_of(simplex).value());
    }
    argument.disjuncts.push_back(std::move(disjunct));
  }
  return argument;
}

}  // namespace haltcert::itptig

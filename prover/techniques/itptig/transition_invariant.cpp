#include "prover/techniques/itptig/transition_invariant.hpp"

#include <algorithm>

#include "support/graph.hpp"

namespace haltcert::itptig {
namespace {

bool holds_node(const Component& nodes, NodeId node) {
  return std::ranges::binary_search(nodes, node);
}

NodeId head_of(const Program& program, const Component& nodes) {
  NodeId head = nodes.back();
  for (const Transition& transition : program.transitions) {
    if (!holds_node(nodes, transition.from) && holds_node(nodes, transition.to)) {
      head = std::min(head, transition.to);
    }
  }
  return head;
}

bool is_proved(const Loop& loop, const Possible& possible) {
  return loop.is_complete() && std::ranges::none_of(loop.gaps(), [&](auto& gap) {
           return possible(loop.anchor(), gap.states);
         });
}

// The steps since the run was last at the anchor; none if it left the loop in between.
Path last_turn(const Program& program, const Loop& loop, const Transitions& run) {
  Path turn;
  for (auto step = run.rbegin(); step != run.rend(); ++step) {
    if (std::ranges::count(loop.transitions(), *step) == 0) break;
    turn.insert(turn.begin(), {*step, premise(program, **step), {}});
    if ((*step)->from == loop.anchor()) return turn;
  }
  return {};
}

}  // namespace

TransitionInvariant::TransitionInvariant(const Task& task) : program_(task.program) {
  add_loops(live_transitions(task));
}

void TransitionInvariant::add_loops(const Transitions& transitions) {
  Graph graph(program_.nodes.size());
  for (const Transition* transition : transitions) {
    graph[transition->from].push_back(transition->to);
  }
  for (const Component& nodes : strong_components(graph)) {
    Transitions within = transitions;
    std::erase_if(within, [&](const Transition* transition) {
      return !holds_node(nodes, transition->from) || !holds_node(nodes, transition->to);
    });
    if (within.empty()) continue;
    const NodeId anchor = head_of(program_, nodes);
    loops_.emplace_back(program_, nodes, anchor, within);
    std::erase_if(within,
                  [&](const Transition* t) { return t->from == anchor || t->to == anchor; });
    add_loops(within);
  }
}

void TransitionInvariant::learn_from(const Problem& problem, const Trace& trace,
                                     const Possible& possible) {
  for (Loop& loop : loops_) {
    if (loop.anchor() != trace.states.back().node || is_proved(loop, possible)) continue;
    const Path turn = last_turn(program_, loop, trace.transitions);
    if (!turn.empty() && turns_seen_.insert(transitions_of(turn)).second) {
      loop.learn_from(turn, problem.sink[loop.anchor()]);
    }
  }
}

void TransitionInvariant::assume(const Formulas& invariant, const Possible& possible) {
  for (Loop& loop : loops_) {
    if (!is_proved(loop, possible)) loop.assume(invariant);
  }
}

void TransitionInvariant::close(const Possible& possible, unsigned patience) {
  for (Loop& loop : loops_) loop.close(possible, patience);
}

std::vector<OpenGap> TransitionInvariant::open_gaps(const Possible& possible) const {
  std::vector<OpenGap> open;
  for (const Loop& loop : loops_) {
    for (const Gap& gap : loop.gaps()) {
      if (possible(loop.anchor(), gap.states)) open.push_back({&loop, gap});
    }
  }
  return open;
}

bool TransitionInvariant::covers_all(const Possible& possible) const {
  return std::ranges::all_of(loops_, [&](const Loop& loop) { return is_proved(loop, possible); });
}

}  // namespace haltcert::itptig

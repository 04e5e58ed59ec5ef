#include "prover/export/sv-comp/lassos.hpp"

#include <algorithm>
#include <optional>

#include "certifier/sv-comp/product/terms.hpp"
#include "prover/export/sv-comp/c_expression.hpp"
#include "prover/export/sv-comp/names.hpp"
#include "prover/export/sv-comp/stem.hpp"

namespace haltcert::svcomp {
namespace {

// How a witness can see that a turn begins at a cut point of the recurrent set.
struct Turn {
  const SourceEvent* condition = nullptr;   // The loop's, found true.
  const LocationInfo* statement = nullptr;  // The first one of the turn.
  std::string recurrent = "1";              // Holds after the one and before the other.
};

// Of the rules that leave a location, the one that stays in the loop, if that is plain to see.
std::optional<std::size_t> way_on(const Source& source, std::size_t location, Turn& turn) {
  const std::vector<std::size_t>& rules = source.rules_from(location);
  for (const std::size_t rule : rules) {
    const std::vector<SourceEvent>& events = source.map().rules[rule].events;
    if (events.empty()) continue;
    const SourceEvent& last = events.back();
    if (last.kind == SourceEvent::Kind::Branch && last.taken && last.at.line != 0) {
      turn.condition = &last;
      return rule;
    }
  }
  return rules.empty() ? std::nullopt : std::optional(rules.front());
}

Turn turn_at(const Source& source, std::size_t location, Term recurrent) {
  Turn turn;
  const std::vector<LocationInfo>& locations = source.map().locations;
  std::set<std::size_t> seen;
  while (locations[location].kind != LocationInfo::Kind::Statement &&
         seen.insert(location).second) {
    const std::optional<std::size_t> index = way_on(source, location, turn);
    if (!index) return turn;
    const Rule& rule = source.system().rules[*index];
    if (!keeps_all_variables(rule)) recurrent = Term::boolean(true);
    location = rule.to;
  }
  const LocationInfo& reached = locations[location];
  if (reached.kind == LocationInfo::Kind::Statement && reached.span.first.line != 0) {
    turn.statement = &reached;
  }
  turn.recurrent = to_c(
      recurrent, nameable_variables(source.map(), {{location, {recurrent}}}).at(location), false);
  return turn;
}

// In the order of the program, so outer loops come before the inner ones that they may leave.
std::vector<Turn> turns_of(const Source& source, const Witness& witness, const Stem& stem) {
  std::vector<std::pair<Position, Turn>> placed;
  for (std::size_t location = 0; location < source.map().locations.size(); ++location) {
    const auto set = witness.recurrent_set.find(source.system().locations[location].name);
    if (source.is_head(location) && set != witness.recurrent_set.end() && !set->second.is_false()) {
      placed.emplace_back(position_of(source.map().locations[location].span.first),
                          turn_at(source, location, set->second));
    }
  }
  std::stable_sort(placed.begin(), placed.end(),
                   [](const auto& left, const auto& right) { return left.first < right.first; });
  std::vector<Turn> with_set;
  std::vector<Turn> without_set;
  for (const auto& [position, turn] : placed) {
    if (turn.recurrent != "1") with_set.push_back(turn);
    without_set.push_back({turn.condition, turn.statement});
  }
  // After a stem that was cut off, the first turns may lie outside the set.
  if (!stem.is_whole) std::swap(with_set, without_set);
  with_set.insert(with_set.end(), without_set.begin(), without_set.end());
  return with_set;
}

Segment segment_for(const StemEvent& step) {
  const Position position = position_of(step.event->at);
  Waypoint waypoint{WaypointType::FunctionReturn, position, step.result, {}, step.event->function};
  if (step.result.empty()) {
    waypoint.type = WaypointType::Branching;
    waypoint.constraint = step.event->taken ? "true" : "false";
  }
  return {{}, waypoint};
}

GraphEdge edge_over(const SourceSpan& span) {
  return {.start_line = span.first.line,
          .end_line = span.last.line,
          .start_offset = span.first.offset,
          .end_offset = span.last.offset};
}

GraphEdge edge_for(const StemEvent& step) {
  const SourceEvent& event = *step.event;
  // The condition of `for (;;)` has no place.
  GraphEdge edge =
      edge_over(event.span.first.line == 0 ? SourceSpan{event.at, event.at} : event.span);
  if (step.result.empty()) {
    edge.control = event.taken;
  } else {
    edge.assumption = step.result + ";";
    edge.result_function = event.callee;
  }
  return edge;
}

// The stem, then `turn` into the cycle head, and `turn` again from there.
ViolationGraph lasso_graph(const Stem& stem, const GraphEdge& turn, const std::string& recurrent) {
  ViolationGraph graph{.nodes = {{"N0"}}};
  const auto append = [&](GraphEdge edge) {
    edge.source = graph.nodes.size() - 1;
    edge.target = graph.nodes.size();
    graph.nodes.push_back({"N" + std::to_string(edge.target)});
    graph.edges.push_back(std::move(edge));
  };
  for (const StemEvent& step : stem.events) append(edge_for(step));
  append(turn);
  graph.nodes.back().is_cycle_head = true;
  graph.nodes.back().invariant = recurrent;
  graph.edges.push_back(GraphEdge(graph.edges.back()));
  graph.edges.back().source = graph.edges.back().target;
  return graph;
}

}  // namespace

std::vector<ViolationSequence> candidate_sequences(const Source& source, const Witness& witness) {
  const Stem stem = stem_of(source, witness);
  std::vector<Segment> segments(stem.events.size());
  std::transform(stem.events.begin(), stem.events.end(), segments.begin(), segment_for);
  std::vector<ViolationSequence> never_left;
  std::vector<ViolationSequence> entered_again;
  for (const Turn& turn : turns_of(source, witness, stem)) {
    std::vector<Segment> cycle;
    if (turn.statement != nullptr) {
      const Position position = position_of(turn.statement->span.first);
      cycle.push_back(
          {{}, {WaypointType::Assumption, position, turn.recurrent, {}, turn.statement->function}});
      entered_again.push_back({segments, cycle});
    }
    if (turn.condition != nullptr) {
      if (turn.recurrent == "1") cycle.clear();
      cycle.insert(cycle.begin(), segment_for({turn.condition, {}}));
      never_left.push_back({segments, cycle});
    }
  }
  never_left.insert(never_left.end(), entered_again.begin(), entered_again.end());
  return never_left;
}

std::vector<ViolationGraph> candidate_graphs(const Source& source, const Witness& witness) {
  const Stem stem = stem_of(source, witness);
  std::vector<ViolationGraph> graphs;
  for (const Turn& turn : turns_of(source, witness, stem)) {
    if (turn.condition != nullptr) {
      graphs.push_back(lasso_graph(stem, edge_for({turn.condition, {}}), turn.recurrent));
    } else if (turn.recurrent == "1") {
      graphs.push_back(lasso_graph(stem, {.enters_loop_head = true}, turn.recurrent));
    }
  }
  return graphs;
}

}  // namespace haltcert::svcomp

// The automaton of a violation sequence. Its state is the current segment.
#include <fmt/core.h>

#include "certifier/sv-comp/product/lasso.hpp"
#include "certifier/sv-comp/product/terms.hpp"
#include "support/error.hpp"

namespace haltcert::svcomp {
namespace {

// A moment within a rule at which waypoints of one type are evaluated.
struct Observation {
  WaypointType type;
  Position position;
  const SourceEvent* event;  // None for an assumption.
};

std::vector<Observation> observations(const ProgramMap& map, std::size_t rule) {
  using Kind = SourceEvent::Kind;
  std::vector<Observation> found;
  const LocationInfo& from = map.locations[map.system.rules[rule].from];
  if (from.kind == LocationInfo::Kind::Statement) {
    found.push_back({WaypointType::Assumption, position_of(from.span.first), nullptr});
  }
  for (const SourceEvent& event : map.rules[rule].events) {
    const auto observe = [&](WaypointType type) {
      found.push_back({type, position_of(event.at), &event});
    };
    if (event.kind == Kind::Branch || event.kind == Kind::Switch) observe(WaypointType::Branching);
    if (event.kind == Kind::Call || event.kind == Kind::Nondet) {
      observe(WaypointType::FunctionEnter);
    }
    if (event.kind == Kind::Return || event.kind == Kind::Nondet) {
      observe(WaypointType::FunctionReturn);
    }
  }
  return found;
}

Term takes_branch(const Waypoint& waypoint, const SourceEvent& event) {
  const std::string& value = waypoint.constraint;
  if (event.kind == SourceEvent::Kind::Branch) {
    if (value == "true" || value == "True") return Term::boolean(event.taken);
    if (value == "false" || value == "False") return Term::boolean(!event.taken);
    throw InputError(
        fmt::format("{}: this branching is true or false, not '{}'", waypoint.origin, value));
  }
  if (value == "default") return Term::boolean(!event.taken);
  Integer label;
  if (label.set_str(value, 10) != 0) {
    throw InputError(fmt::format("{}: a switch branches on an integer or default, not on '{}'",
                                 waypoint.origin, value));
  }
  return binary(Op::Eq, event.value, Term::numeral(label));
}

class SequenceWatcher {
 public:
  SequenceWatcher(Source& source, const ViolationSequence& sequence)
      : source_(source), segments_(sequence.stem), cycle_start_(sequence.stem.size()) {
    segments_.insert(segments_.end(), sequence.cycle.begin(), sequence.cycle.end());
    for (Segment& segment : segments_) {
      locate(segment.pass);
      for (Waypoint& waypoint : segment.avoid) locate(waypoint);
    }
  }

  std::vector<Move> moves_from(const Place& place) {
    std::vector<Move> moves;
    for (const std::size_t index : source_.rules_from(place.location)) {
      const Rule& rule = source_.system().rules[index];
      Move move{{rule.to, place.state}, rule};
      for (const Observation& seen : observations(source_.map(), index)) observe(seen, move);
      moves.push_back(std::move(move));
    }
    return moves;
  }

  [[nodiscard]] bool is_in_doubt() const { return is_in_doubt_; }

 private:
  void locate(Waypoint& waypoint) {
    Construct construct = Construct::Call;
    if (waypoint.type == WaypointType::Assumption) construct = Construct::Statement;
    if (waypoint.type == WaypointType::Branching) construct = Construct::Condition;
    const SourceConstruct& found =
        source_.find(construct, waypoint.position, waypoint.function, waypoint.origin);
    waypoint.position = position_of(found.means);
    if (!found.is_several) return;
    is_in_doubt_ = true;
    source_.note(fmt::format("the macro on line {} has several {}; a waypoint there meets each",
                             found.at.line, construct == Construct::Call ? "calls" : "branchings"));
  }

  Evaluation evaluate(const Waypoint& waypoint, const Observation& seen, Rule& rule) {
    if (waypoint.type == WaypointType::FunctionEnter) return {};
    if (waypoint.type == WaypointType::Branching) return {{}, takes_branch(waypoint, *seen.event)};
    Binding binding{.now = current_variables(source_.arity())};
    const std::string result_type = seen.event == nullptr ? "" : seen.event->type;
    if (!result_type.empty()) binding.result = seen.event->value;
    return source_.evaluate(waypoint.constraint, {source_.map().locations[rule.from]}, binding,
                            rule, waypoint.origin, result_type);
  }

  // A run on which a constraint is undefined neither passes nor avoids the waypoint.
  void observe(const Observation& seen, Move& move) {
    const auto is_evaluated = [&](const Waypoint& waypoint) {
      return waypoint.type == seen.type && waypoint.position == seen.position;
    };
    const Segment& segment = segments_[move.target.state];
    for (const Waypoint& waypoint : segment.avoid) {
      if (is_evaluated(waypoint)) {
        restrict(move.rule, evaluate(waypoint, seen, move.rule).gives(false));
      }
    }
    if (!is_evaluated(segment.pass)) return;
    restrict(move.rule, evaluate(segment.pass, seen, move.rule).gives(true));
    if (++move.target.state == segments_.size()) {
      move.target.state = cycle_start_;
      move.is_marked = true;
    }
  }

  Source& source_;
  std::vector<Segment> segments_;
  std::size_t cycle_start_;
  bool is_in_doubt_ = false;
};

}  // namespace

Product lasso_product(Source& source, const ViolationSequence& sequence) {
  SequenceWatcher watcher(source, sequence);
  Product product = source.with_expressions([&] {
    return build_product(source, 0, {},
                         [&](const Place& place) { return watcher.moves_from(place); });
  });
  product.may_miss_runs = watcher.is_in_doubt();
  return product;
}

}  // namespace haltcert::svcomp

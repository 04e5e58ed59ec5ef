#include "prover/export/sv-comp/stem.hpp"

#include "certifier/sv-comp/product/trace.hpp"
#include "prover/export/sv-comp/c_expression.hpp"
#include "prover/export/sv-comp/steps.hpp"

namespace haltcert::svcomp {
namespace {

constexpr std::size_t most_stem_states = 100;
constexpr unsigned retrace_effort = 5'000'000;

void pin(z3::solver& solver, const Values& values, const ConcreteState& state) {
  for (std::size_t i = 0; i < values.size(); ++i) solver.add(values[i] == to_z3(state.values[i]));
}

// False if only some of the step's events could be added.
bool retrace(const Source& source, const Steps& steps, const ConcreteState& from,
             const ConcreteState& to, std::vector<StemEvent>& events) {
  const Steps::Arrival& arrival = steps.arrivals().at(to.location);
  z3::solver solver = make_solver(retrace_effort);
  solver.add(arrival.happens);
  pin(solver, steps.start(), from);
  pin(solver, arrival.values, to);
  if (solver.check() != z3::sat) return false;
  const z3::model model = solver.get_model();
  for (const Steps::Use& use : steps.path(model, to.location)) {
    for (const SourceEvent& event : source.map().rules[use.rule].events) {
      if (event.at.line == 0) continue;
      if (event.kind == SourceEvent::Kind::Branch) events.push_back({&event, {}});
      if (event.kind != SourceEvent::Kind::Nondet || event.type.empty()) continue;
      const auto value =
          c_literal(integer_in(model, value_at(event.value, use.current, use.locals)));
      if (!value) return false;
      events.push_back({&event, "\\result == " + *value});
    }
  }
  return true;
}

}  // namespace

Stem stem_of(const Source& source, const Witness& witness) {
  const System& system = source.system();
  std::set<std::size_t> cutpoints;
  for (const std::string& name : witness.cutpoints) cutpoints.insert(location_named(system, name));
  const UnrolledTrace trace = unroll(system, witness, most_stem_states);
  Stem stem{.is_whole = trace.length == trace.first.size()};
  // Half a long loop helps nobody: stop where the trace first comes back to a cut point.
  std::set<std::size_t> seen;
  for (std::size_t i = 0; i + 1 < trace.first.size(); ++i) {
    const ConcreteState& from = trace.first[i];
    seen.insert(from.location);
    if (!stem.is_whole && seen.contains(trace.first[i + 1].location)) break;
    if (!retrace(source, Steps(system, cutpoints, from.location, true), from, trace.first[i + 1],
                 stem.events)) {
      stem.is_whole = false;
      break;
    }
  }
  return stem;
}

}  // namespace haltcert::svcomp

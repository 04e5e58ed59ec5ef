#include "prover/export/sv-comp/steps.hpp"

#include <algorithm>

#include "support/graph.hpp"

namespace haltcert::svcomp {

z3::expr value_at(const Term& term, const Values& current, const Values& locals) {
  return to_z3(term, [&](const Term& variable) {
    const auto [role, index] = variable.as_variable();
    return (role == Role::Local ? locals : current).at(index);
  });
}

Steps::Steps(const System& system, const std::set<std::size_t>& cutpoints, std::size_t from,
             bool exactly)
    : system_(system) {
  Graph inner(system.locations.size());
  Graph rules_from(system.locations.size());
  for (std::size_t index = 0; index < system.rules.size(); ++index) {
    const Rule& rule = system.rules[index];
    rules_from[rule.from].push_back(index);
    if (!cutpoints.contains(rule.to)) inner[rule.from].push_back(rule.to);
  }
  for (std::size_t i = 0; i < system.locations[from].arity; ++i) start_.push_back(fresh_int());
  inner_.emplace(from, Arrival{smt().bool_val(true), start_});
  for (const std::size_t location : depth_first(inner, {from}).order) {
    for (const std::size_t index : rules_from[location]) {
      take(index, inner_.at(location), cutpoints.contains(system.rules[index].to) ? ends_ : inner_,
           exactly);
    }
  }
}

void Steps::take(std::size_t index, const Arrival& before, std::map<std::size_t, Arrival>& arrivals,
                 bool exactly) const {
  const Rule& rule = system_.rules[index];
  Values locals;
  for (const Sort sort : rule.locals) {
    locals.push_back(sort == Sort::Int ? fresh_int() : fresh_bool());
  }
  const Term guard = exactly ? conjunction({rule.guard, rule.exact}) : rule.guard;
  const Use use{index, before.happens && value_at(guard, before.values, locals), before.values,
                locals};
  Values values;
  for (const Term& update : rule.updates) values.push_back(value_at(update, before.values, locals));
  const auto [entry, is_first] =
      arrivals.try_emplace(rule.to, Arrival{use.is_taken, values, {use}});
  if (is_first) return;
  // Both ways to the join may be open, so a free choice decides between them.
  Arrival& joined = entry->second;
  const z3::expr chosen = fresh_bool() && use.is_taken;
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (!z3::eq(values[i], joined.values[i])) {
      joined.values[i] = z3::ite(chosen, values[i], joined.values[i]);
    }
  }
  joined.happens = joined.happens || chosen;
  joined.uses.insert(joined.uses.begin(), {index, chosen, use.current, use.locals});
}

std::vector<Steps::Use> Steps::path(const z3::model& model, std::size_t to) const {
  std::vector<Use> path;
  for (const Arrival* arrival = &ends_.at(to); !arrival->uses.empty();) {
    path.push_back(*std::find_if(arrival->uses.begin(), arrival->uses.end(), [&](const Use& use) {
      return model.eval(use.is_taken, true).is_true();
    }));
    arrival = &inner_.at(system_.rules[path.back().rule].from);
  }
  std::reverse(path.begin(), path.end());
  return path;
}

}  // namespace haltcert::svcomp

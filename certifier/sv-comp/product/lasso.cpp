#include "certifier/sv-comp/product/lasso.hpp"

#include <algorithm>
#include <numeric>

#include "certifier/sv-comp/product/terms.hpp"
#include "support/graph.hpp"

namespace haltcert::svcomp {
namespace {

// Unmarked rules, at least one on each cycle of unmarked rules.
std::vector<std::size_t> idle_back_edges(const Product& product) {
  const std::vector<Rule>& rules = product.system.rules;
  Graph idle(product.places.size());
  for (std::size_t i = 0; i < rules.size(); ++i) {
    if (!product.marked[i]) idle[rules[i].from].push_back(rules[i].to);
  }
  std::vector<std::size_t> all(idle.size());
  std::iota(all.begin(), all.end(), 0);
  std::vector<std::size_t> rank(idle.size());
  std::size_t next = 0;
  for (const std::size_t location : depth_first(idle, all).order) rank[location] = next++;
  std::vector<std::size_t> found;
  for (std::size_t i = 0; i < rules.size(); ++i) {
    if (!product.marked[i] && rank[rules[i].to] <= rank[rules[i].from]) found.push_back(i);
  }
  return found;
}

System with_fuel(System system) {
  const std::size_t position = system.variables.size();
  add_variable(system, "fuel");
  for (Location& location : system.locations) ++location.arity;
  for (Rule& rule : system.rules) rule.updates.push_back(Term::current(position));
  return system;
}

}  // namespace

bool can_idle(const Product& product) {
  return !idle_back_edges(product).empty();
}

System fitting_runs(const Product& product) {
  if (!can_idle(product)) return product.system;
  System system = with_fuel(product.system);
  const std::size_t fuel = system.variables.size() - 1;
  for (const std::size_t rule : idle_back_edges(product)) burn_fuel(system.rules[rule], fuel);
  for (std::size_t i = 0; i < system.rules.size(); ++i) {
    if (!product.marked[i]) continue;
    Rule& rule = system.rules[i];
    rule.updates[fuel] = Term::local(rule.locals.size());
    rule.locals.push_back(Sort::Int);
  }
  return system;
}

System idling_runs(const Product& product) {
  System system = with_fuel(product.system);
  for (std::size_t i = 0; i < system.rules.size(); ++i) {
    if (product.marked[i]) burn_fuel(system.rules[i], system.variables.size() - 1);
  }
  return system;
}

}  // namespace haltcert::svcomp

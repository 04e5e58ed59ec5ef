#include "certifier/sv-comp/product/product.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "support/error.hpp"
#include "support/graph.hpp"

namespace haltcert::svcomp {
namespace {

constexpr std::size_t max_product_rules = 500'000;

Product explore(const Place& start,
                const std::function<std::vector<Move>(const Place&)>& moves_from) {
  Product product{.places = {start}};
  std::map<Place, std::size_t> index{{start, 0}};
  for (std::size_t from = 0; from < product.places.size(); ++from) {
    for (Move& move : moves_from(Place(product.places[from]))) {
      if (move.rule.guard.is_false()) continue;
      const auto [entry, is_new] = index.emplace(move.target, product.places.size());
      if (is_new) product.places.push_back(move.target);
      move.rule.from = from;
      move.rule.to = entry->second;
      product.system.rules.push_back(std::move(move.rule));
      product.marked.push_back(move.is_marked);
    }
    if (product.marked.size() > max_product_rules) {
      throw InputError(
          fmt::format("program and witness together have over {} steps", max_product_rules));
    }
  }
  return product;
}

Product without_dead_ends(const Product& whole) {
  const std::vector<Rule>& rules = whole.system.rules;
  Graph predecessors(whole.places.size());
  std::vector<std::size_t> sources;
  for (std::size_t i = 0; i < rules.size(); ++i) {
    predecessors[rules[i].to].push_back(rules[i].from);
    if (whole.marked[i]) sources.push_back(rules[i].from);
  }
  std::vector<bool> useful(whole.places.size());
  for (const std::size_t place : depth_first(predecessors, sources).order) useful[place] = true;
  Product product;
  std::vector<std::size_t> renumbered(whole.places.size());
  for (std::size_t i = 0; i < whole.places.size(); ++i) {
    renumbered[i] = product.places.size();
    if (i == 0 || useful[i]) product.places.push_back(whole.places[i]);
  }
  for (std::size_t i = 0; i < rules.size(); ++i) {
    if (!useful[rules[i].to]) continue;
    Rule& rule = product.system.rules.emplace_back(rules[i]);
    rule.from = renumbered[rule.from];
    rule.to = renumbered[rule.to];
    product.marked.push_back(whole.marked[i]);
  }
  return product;
}

}  // namespace

void add_variable(System& system, std::string name) {
  while (std::count(system.variables.begin(), system.variables.end(), name) > 0) name += '_';
  system.variables.push_back(std::move(name));
}

Product build_product(const Source& source, std::size_t state,
                      const std::vector<std::string>& extra_variables,
                      const std::function<std::vector<Move>(const Place&)>& moves_from) {
  const System& program = source.system();
  Product product = without_dead_ends(explore({program.start, state}, moves_from));
  System& system = product.system;
  system.initial = program.initial;
  system.initial_locals = program.initial_locals;
  system.variables = program.variables;
  for (const std::string& name : extra_variables) add_variable(system, name);
  for (const Place& place : product.places) {
    const Location& location = program.locations[place.location];
    system.locations.push_back({fmt::format("{}_w{}", location.name, place.state),
                                system.variables.size(), location.line});
  }
  return product;
}

}  // namespace haltcert::svcomp

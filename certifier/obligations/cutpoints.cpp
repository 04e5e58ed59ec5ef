#include "certifier/obligations/cutpoints.hpp"

#include <algorithm>

#include "witness-format/witness/witness_io.hpp"

namespace haltcert::certifier {

Term term_at(const Annotation& annotation, std::size_t location, bool otherwise) {
  const auto found = annotation.find(location);
  return found == annotation.end() ? Term::boolean(otherwise) : found->second;
}

CutPoints::CutPoints(const System& system, const Witness& witness)
    : system_(system), witness_(witness) {
  std::map<std::string, std::size_t> locations;
  for (std::size_t i = 0; i < system.locations.size(); ++i) locations.emplace(name(i), i);
  for (const std::string& cut : witness.cutpoints) {
    const auto found = locations.find(cut);
    if (found == locations.end()) throw MalformedWitness("the system has no location " + cut);
    if (arity(found->second) > witness.variables.size()) {
      throw MalformedWitness("`variables` has too few names for the arguments of " + cut);
    }
    by_name_.insert(*found);
    cuts_.insert(found->second);
  }
  if (!cuts_.contains(system.start)) {
    broken_.push_back(
        broken_rule("start-cut", {name(system.start)}, "the start location is not a cut point"));
  }
  order_rules();
}

void CutPoints::order_rules() {
  const std::size_t size = system_.locations.size();
  std::vector<std::vector<const Rule*>> leaving(size);
  Graph whole(size);
  Graph inner(size);  // Without the rules that end at a cut point.
  for (const Rule& rule : system_.rules) {
    leaving[rule.from].push_back(&rule);
    whole[rule.from].push_back(rule.to);
    if (!cuts_.contains(rule.to)) inner[rule.from].push_back(rule.to);
  }
  const auto component = component_numbers(inner);
  const auto on_uncut_cycle = [&](std::size_t node) {
    return std::any_of(inner[node].begin(), inner[node].end(),
                       [&](std::size_t next) { return component[next] == component[node]; });
  };
  const auto used = depth_first(whole, {system_.start}).order;
  if (const auto node = std::find_if(used.begin(), used.end(), on_uncut_cycle);
      node != used.end()) {
    broken_.push_back(
        broken_rule("cycles-cut", {name(*node)}, "a cycle through here has no cut point"));
  }
  for (const std::size_t cut : cuts_) {
    std::vector<const Rule*>& rules = rules_[cut];
    const auto region = depth_first(inner, {cut}).order;
    // Either the rule above is broken, or no run comes to this cut point.
    if (std::any_of(region.begin(), region.end(), on_uncut_cycle)) continue;
    for (const std::size_t node : region) {
      rules.insert(rules.end(), leaving[node].begin(), leaving[node].end());
    }
  }
}

const std::string& CutPoints::name(std::size_t location) const {
  return system_.locations[location].name;
}

std::size_t CutPoints::arity(std::size_t location) const {
  return system_.locations[location].arity;
}

std::size_t CutPoints::find(const std::string& name) const {
  const auto found = by_name_.find(name);
  if (found == by_name_.end()) throw MalformedWitness(name + " is not one of the cut points");
  return found->second;
}

std::set<std::size_t> CutPoints::find(const std::vector<std::string>& names) const {
  std::set<std::size_t> found;
  for (const std::string& cut : names) found.insert(find(cut));
  return found;
}

Annotation CutPoints::annotation(const TermMap& terms, Sort sort) const {
  Annotation result;
  for (const auto& [cut, term] : terms) {
    require(term, sort, {{Role::Current, arity(find(cut))}}, cut);
    result.emplace(find(cut), term);
  }
  return result;
}

void CutPoints::require(const Term& term, Sort sort, const std::map<Role, std::size_t>& scope,
                        const std::string& location) const {
  if (term.sort() != sort) throw MalformedWitness("a term at " + location + " has the wrong sort");
  for (const Term& free : free_variables(term)) {
    const auto [role, index] = free.as_variable();
    if (scope.contains(role) && index < scope.at(role)) continue;
    const bool named = role != Role::Local && index < witness_.variables.size();
    throw MalformedWitness("a term at " + location + " uses " +
                           (named ? witness_.variables[index] : "a variable") +
                           (role == Role::Next ? "'" : "") + ", which does not exist there");
  }
}

const std::vector<const Rule*>& CutPoints::rules_from(std::size_t cut) const {
  return rules_.at(cut);
}

}  // namespace haltcert::certifier

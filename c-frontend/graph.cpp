#include "c-frontend/graph.hpp"

#include <cctype>
#include <set>

#include "witness-format/systems/readers.hpp"

namespace haltcert::c {
namespace {

constexpr std::size_t most_rules = 100'000;
constexpr std::size_t most_updates = 5'000'000;

std::string plain_name(std::string name) {
  for (char& c : name) {
    if (std::isalnum(static_cast<unsigned char>(c)) == 0) c = '_';
  }
  return name;
}

Rule rule_of(const Step& step, std::size_t arity) {
  Rule rule;
  rule.locals.assign(step.locals, Sort::Int);
  rule.guard = conjunction(step.guard);
  rule.exact = conjunction({conjunction(step.exact), conjunction(step.defined)});
  for (std::size_t i = 0; i < arity; ++i) rule.updates.push_back(step.read(i));
  rule.line = step.source.span.first.line;
  return rule;
}

}  // namespace

std::size_t Graph::add_variable(std::string name, std::string owner, bool is_invented) {
  variables_.push_back({plain_name(std::move(name)), plain_name(std::move(owner)), is_invented});
  return variables_.size() - 1;
}

std::size_t Graph::add_location(const std::string& name, LocationInfo info) {
  const std::size_t line = info.span.first.line;
  location_names_.push_back(plain_name(name) + (line == 0 ? "" : "_" + std::to_string(line)));
  infos_.push_back(std::move(info));
  return infos_.size() - 1;
}

void Graph::connect(Flow flow, std::size_t to) {
  for (Step& step : flow) {
    if (!conjunction(step.guard).is_false()) edges_.emplace_back(std::move(step), to);
  }
}

bool Graph::is_too_large() const {
  const std::size_t size = std::max(edges_.size(), infos_.size());
  return size > most_rules || size * variables_.size() > most_updates;
}

std::vector<bool> Graph::reachable() const {
  std::vector<std::vector<std::size_t>> successors(infos_.size());
  for (const auto& [step, to] : edges_) successors[step.from].push_back(to);
  std::vector<bool> seen(infos_.size());
  for (std::vector<std::size_t> open = {0}; !open.empty();) {
    const std::size_t location = open.back();
    open.pop_back();
    if (seen[location]) continue;
    seen[location] = true;
    open.insert(open.end(), successors[location].begin(), successors[location].end());
  }
  return seen;
}

// Of the variables, and then of the locations.
std::vector<std::string> Graph::distinct_names() const {
  std::vector<Name> wishes = variables_;
  for (const std::string& name : location_names_) wishes.push_back({name, "", true});
  std::vector<std::string> names(wishes.size());
  std::set<std::string> taken;
  const auto grant = [&](std::size_t i) {
    if (!wishes[i].is_invented && taken.insert(wishes[i].wish).second) names[i] = wishes[i].wish;
  };
  // Proofs speak of the variables at loops, so those choose first.
  for (const LocationInfo& info : infos_) {
    if (info.kind != LocationInfo::Kind::LoopHead && info.kind != LocationInfo::Kind::Label) {
      continue;
    }
    for (const ScopedVariable& variable : info.scope) grant(variable.position);
  }
  for (std::size_t i = 0; i < wishes.size(); ++i) grant(i);
  std::map<std::string, std::size_t> copies;
  for (std::size_t i = 0; i < wishes.size(); ++i) {
    const Name& name = wishes[i];
    const bool qualify = !name.owner.empty() && taken.contains(name.wish);
    const std::string stem = qualify ? name.wish + "_" + name.owner : name.wish;
    while (names[i].empty()) {
      const std::size_t copy = ++copies[stem];
      const std::string candidate = copy == 1 ? stem : stem + "_" + std::to_string(copy);
      if (taken.insert(candidate).second) names[i] = candidate;
    }
  }
  return fit_names(names);
}

ProgramMap Graph::finish() const {
  const std::size_t arity = variables_.size();
  const std::vector<std::string> names = distinct_names();
  const std::vector<bool> is_reachable = reachable();
  ProgramMap map;
  map.system.variables = names;
  map.system.variables.resize(arity);
  std::vector<std::size_t> renumbered(infos_.size());
  for (std::size_t i = 0; i < infos_.size(); ++i) {
    if (!is_reachable[i] && infos_[i].kind == LocationInfo::Kind::Internal) continue;
    renumbered[i] = map.locations.size();
    map.system.locations.push_back({names[arity + i], arity, infos_[i].span.first.line});
    map.locations.push_back(infos_[i]);
  }
  for (const auto& [step, to] : edges_) {
    if (!is_reachable[step.from]) continue;
    Rule& rule = map.system.rules.emplace_back(rule_of(step, arity));
    rule.from = renumbered[step.from];
    rule.to = renumbered[to];
    map.rules.emplace_back(step.source).defined = conjunction(step.defined);
  }
  return map;
}

}  // namespace haltcert::c

#include "prover/export/sv-comp/invariants.hpp"

#include <algorithm>
#include <optional>

#include "certifier/sv-comp/product/terms.hpp"
#include "certifier/sv-comp/product/trace.hpp"
#include "prover/export/sv-comp/c_expression.hpp"
#include "prover/export/sv-comp/names.hpp"

namespace haltcert::svcomp {
namespace {

Term later(const Term& term) {
  return substitute(term,
                    [](const Term& variable) { return Term::next(variable.as_variable().index); });
}

Term lookup(const TermMap& terms, const std::string& cutpoint, bool otherwise) {
  const auto found = terms.find(cutpoint);
  return found == terms.end() ? Term::boolean(otherwise) : found->second;
}

// A path from the cut point back to it stays in its component. Each function below gives a relation
// for such paths of steps that are live before an argument, from `rest`, one for those of steps
// that are live after it.
class Paths {
 public:
  Paths(const std::string& cutpoint, Term rest) : cutpoint_(cutpoint), rest_(std::move(rest)) {}

  Term operator()(const EmptyArgument& /*argument*/) const { return rest_; }

  // No step raises the rank. If one lowers it from 0 or above, then so does the whole path.
  Term operator()(const RankingArgument& argument) const {
    if (!is_in(argument.within)) return rest_;
    const Term& rank = argument.functions.at(cutpoint_);
    if (free_variables(rank).empty()) return rest_;
    const Term falls =
        conjunction({binary(Op::Ge, rank, Term::numeral(0)), binary(Op::Lt, later(rank), rank)});
    return disjunction({falls, conjunction({binary(Op::Le, later(rank), rank), rest_})});
  }

  // A path that meets a layer goes on through ever earlier ones, and so ends in one.
  Term operator()(const BlockedArgument& argument) const {
    if (!is_in(argument.within)) return rest_;
    std::vector<Term> cases;
    std::vector<Term> so_far;
    for (const TermMap& layer : argument.layers) {
      so_far.push_back(lookup(layer, cutpoint_, false));
      cases.push_back(conjunction({negation(disjunction(so_far)), later(so_far.back())}));
    }
    const Term blocked = disjunction(so_far);
    cases.push_back(conjunction({negation(blocked), negation(later(blocked)), rest_}));
    return disjunction(cases);
  }

  // Of paths that pass an anchor but begin and end elsewhere, the argument says nothing.
  Term operator()(const TransitionInvariantArgument& argument) const {
    if (!is_in(argument.within)) return rest_;
    if (argument.anchors && !is_in(*argument.anchors)) return Term::boolean(true);
    std::vector<Term> cases;
    for (const Disjunct& disjunct : argument.disjuncts) {
      if (disjunct.from == cutpoint_ && disjunct.to == cutpoint_) {
        cases.push_back(disjunct.relation);
      }
    }
    return disjunction(cases);
  }

 private:
  [[nodiscard]] bool is_in(const std::vector<std::string>& names) const {
    return std::find(names.begin(), names.end(), cutpoint_) != names.end();
  }

  const std::string& cutpoint_;
  Term rest_;
};

// A loop or statement of the source.
struct Site {
  bool is_loop = false;
  Position position;
  auto operator<=>(const Site&) const = default;
};

// The loop or statement that runs visit exactly when they visit this location, in the same state.
std::optional<std::size_t> visible_location(const Source& source, std::size_t location) {
  using Kind = LocationInfo::Kind;
  const Kind kind = source.map().locations[location].kind;
  if (kind == Kind::LoopHead || kind == Kind::Statement) return location;
  if (kind != Kind::Label || source.rules_from(location).size() != 1) return std::nullopt;
  const std::vector<Rule>& rules = source.system().rules;
  const Rule& rule = rules[source.rules_from(location).front()];
  const auto ways_in = std::count_if(rules.begin(), rules.end(),
                                     [&](const Rule& other) { return other.to == rule.to; });
  if (ways_in > 1 || !keeps_all_variables(rule) ||
      source.map().locations[rule.to].kind != Kind::Statement) {
    return std::nullopt;
  }
  return rule.to;
}

// For each site with a cut point, the name of the cut point of each copy that has one.
std::map<Site, std::map<std::size_t, std::string>> sites_of(const Source& source,
                                                            const Witness& witness) {
  std::map<Site, std::map<std::size_t, std::string>> sites;
  for (const std::string& cutpoint : witness.cutpoints) {
    const auto location = visible_location(source, location_named(source.system(), cutpoint));
    if (!location) continue;
    const LocationInfo& info = source.map().locations[*location];
    if (info.span.first.line == 0) continue;
    const Site site{info.kind == LocationInfo::Kind::LoopHead, position_of(info.span.first)};
    sites[site][*location] = cutpoint;
  }
  return sites;
}

Scopes scopes_of(const Source& source, const Witness& witness) {
  std::map<std::size_t, std::vector<Term>> formulas;
  for (const auto& [site, copies] : sites_of(source, witness)) {
    for (const auto& [location, cutpoint] : copies) {
      formulas[location] = {lookup(witness.invariant, cutpoint, true)};
      if (copies.size() == 1) formulas[location].push_back(transition_invariant(witness, cutpoint));
    }
  }
  return nameable_variables(source.map(), formulas);
}

std::string state_invariant(const Scopes& scopes, const Witness& witness,
                            const std::map<std::size_t, std::string>& copies) {
  std::set<std::string> cases;
  for (const auto& [location, cutpoint] : copies) {
    cases.insert(to_c(lookup(witness.invariant, cutpoint, true), scopes.at(location), false));
  }
  if (cases.contains("1")) return "1";
  if (cases.size() == 1) return *cases.begin();
  std::string text;
  for (const std::string& one : cases) text += (text.empty() ? "(" : " || (") + one + ")";
  return text;
}

}  // namespace

Term transition_invariant(const Witness& witness, const std::string& cutpoint) {
  Term relation = Term::boolean(false);  // In the end no live edge lies on a cycle.
  for (auto argument = witness.arguments.rbegin(); argument != witness.arguments.rend();
       ++argument) {
    relation = std::visit(Paths(cutpoint, relation), *argument);
  }
  return relation;
}

InvariantSet export_invariants(const Source& source, const Witness& witness) {
  InvariantSet set;
  const Scopes scopes = scopes_of(source, witness);
  for (const auto& [site, copies] : sites_of(source, witness)) {
    const Construct construct = site.is_loop ? Construct::Loop : Construct::Statement;
    if (!source.can_name(construct, site.position) ||
        copies.size() < source.copies(construct, site.position).size()) {
      continue;
    }
    const auto& [location, cutpoint] = *copies.begin();
    const std::string& function = source.map().locations[location].function;
    const std::string states = state_invariant(scopes, witness, copies);
    if (states != "1") {
      set.invariants.push_back({site.is_loop, false, site.position, states, {}, function});
    }
    // The proof relates no visits in different copies of a function, or in different calls.
    if (copies.size() > 1 || source.is_inside_recursion(location)) continue;
    const std::string relation =
        to_c(transition_invariant(witness, cutpoint), scopes.at(location), true);
    if (relation != "1") {
      set.invariants.push_back({site.is_loop, true, site.position, relation, {}, function});
    }
  }
  return set;
}

}  // namespace haltcert::svcomp

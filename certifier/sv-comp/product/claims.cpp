#include "certifier/sv-comp/product/claims.hpp"

#include <algorithm>

#include "certifier/sv-comp/product/terms.hpp"

namespace haltcert::svcomp {
namespace {

const SourceConstruct& construct_for(Source& source, const Invariant& claim) {
  return source.find(claim.at_loop ? Construct::Loop : Construct::Statement, claim.position,
                     claim.function, claim.origin);
}

// The automaton is in state 0 until it chooses to remember a visit. It is then in the state
// `first_site + i`, where claim i is the first transition invariant of that place. Below
// `first_site`, state 1 + 2i means that claim i is false, and 2 + 2i that it is undefined.
class ClaimWatcher {
 public:
  ClaimWatcher(Source& source, const std::vector<Invariant>& claims, Visits visits)
      : source_(source), claims_(claims), visits_(visits), arity_(source.arity()) {
    for (std::size_t claim = 0; claim < claims.size(); ++claim) {
      for (const std::size_t location : locations_of(source, claims[claim])) {
        claims_at_[location].push_back(claim);
        if (claims[claim].is_transition) site_at_.emplace(location, first_site() + claim);
      }
    }
  }

  ClaimProduct checking() {
    for (const Invariant& claim : claims_) {
      if (!locations_of(source_, claim).empty()) continue;
      source_.require_expression(claim.expression, construct_for(source_, claim), claim.origin);
    }
    ClaimProduct result{build_product(source_, 0, extra_variables(),
                                      [&](const Place& place) { return checking_moves(place); })};
    for (std::size_t location = 0; location < result.product.places.size(); ++location) {
      const Place& place = result.product.places[location];
      if (is_broken(place)) {
        result.broken[location] = {(place.state - 1) / 2, place.state % 2 == 0};
      } else if (is_cutpoint(place)) {
        result.hints[location] = hints_at(place);
      } else {
        continue;
      }
      result.cutpoints.push_back(location);
    }
    return result;
  }

  // Here the state names the place that was visited last, of those with a transition invariant.
  Product assuming() {
    return build_product(source_, 0, extra_variables(), [&](const Place& place) {
      std::vector<Move> moves;
      for (const std::size_t rule : source_.rules_from(place.location)) {
        Move move = step(place, rule);
        moves.push_back(site_at_.contains(place.location) ? remembering(move, place) : move);
        moves.back().is_marked = true;
      }
      return moves;
    });
  }

 private:
  [[nodiscard]] std::size_t first_site() const { return 1 + 2 * claims_.size(); }
  [[nodiscard]] std::size_t fuel() const { return 3 * arity_; }

  [[nodiscard]] bool is_broken(const Place& place) const {
    return place.state > 0 && place.state < first_site();
  }

  [[nodiscard]] bool is_cutpoint(const Place& place) const {
    return source_.is_head(place.location) || place.location == source_.system().start;
  }

  [[nodiscard]] bool is_revisit(const Place& place) const {
    const auto site = site_at_.find(place.location);
    return site != site_at_.end() && site->second == place.state;
  }

  [[nodiscard]] std::vector<std::string> extra_variables() const {
    std::vector<std::string> names;
    for (const char* suffix : {"_earlier", "_last"}) {
      for (const std::string& name : source_.system().variables) names.push_back(name + suffix);
    }
    names.emplace_back("fuel");
    return names;
  }

  [[nodiscard]] Rule standing_still() const { return {.updates = current_variables(fuel() + 1)}; }

  Evaluation evaluate(std::size_t index, std::size_t location, Rule& rule) {
    const Invariant& claim = claims_[index];
    Binding binding{.now = current_variables(arity_)};
    if (claim.is_transition) {
      binding.any_previous = current_variables(arity_, arity_);
      binding.last_previous = current_variables(arity_, 2 * arity_);
    }
    return source_.evaluate(claim.expression, {source_.map().locations[location]}, binding, rule,
                            claim.origin);
  }

  [[nodiscard]] std::vector<std::size_t> claims_that_apply(const Place& place) const {
    std::vector<std::size_t> found;
    if (!claims_at_.contains(place.location)) return found;
    for (const std::size_t claim : claims_at_.at(place.location)) {
      if (!claims_[claim].is_transition || is_revisit(place)) found.push_back(claim);
    }
    return found;
  }

  void store_variables(Rule& rule, std::size_t first) const {
    for (std::size_t i = 0; i < arity_; ++i) rule.updates[first + i] = Term::current(i);
  }

  // Assuming the claims loses nothing: the first one that a run breaks is still found.
  Move step(const Place& place, std::size_t index) {
    Rule rule = source_.system().rules[index];
    for (std::size_t i = arity_; i <= fuel(); ++i) rule.updates.push_back(Term::current(i));
    for (const std::size_t claim : claims_that_apply(place)) {
      restrict(rule, evaluate(claim, place.location, rule).gives(true));
    }
    if (is_revisit(place)) store_variables(rule, 2 * arity_);
    return {{rule.to, place.state}, rule};
  }

  [[nodiscard]] Move remembering(Move move, const Place& place) const {
    store_variables(move.rule, arity_);
    store_variables(move.rule, 2 * arity_);
    move.target.state = site_at_.at(place.location);
    return move;
  }

  // Whether the run is about to enter anew the loop whose visit it remembers.
  bool forgets(const Place& place) {
    if (visits_ == Visits::All || place.state < first_site()) return false;
    const Invariant& claim = claims_[place.state - first_site()];
    const LocationInfo& location = source_.map().locations[place.location];
    return claim.at_loop && location.kind == LocationInfo::Kind::Statement &&
           position_of(location.span.first) == position_of(construct_for(source_, claim).means);
  }

  std::vector<Move> checking_moves(const Place& place) {
    if (is_broken(place)) return {{place, standing_still(), true}};
    std::vector<Move> moves;
    if (forgets(place)) return moves;
    for (const std::size_t claim : claims_that_apply(place)) {
      if (place.state != 0 && !claims_[claim].is_transition) continue;
      Rule rule = standing_still();
      const Evaluation value = evaluate(claim, place.location, rule);
      moves.push_back({{place.location, 1 + 2 * claim}, rule});
      restrict(moves.back().rule, value.gives(false));
      moves.push_back({{place.location, 2 + 2 * claim}, rule});
      restrict(moves.back().rule, negation(value.defined));
    }
    for (const std::size_t rule : source_.rules_from(place.location)) {
      Move move = step(place, rule);
      if (is_cutpoint(place)) burn_fuel(move.rule, fuel());
      moves.push_back(move);
      if (place.state == 0 && site_at_.contains(place.location)) {
        moves.push_back(remembering(move, place));
      }
    }
    return moves;
  }

  std::vector<Term> hints_at(const Place& place) {
    std::vector<Term> hints;
    for (const auto& entry : claims_at_) {
      for (const std::size_t claim : claims_that_apply({entry.first, place.state})) {
        Rule scratch;
        const Term hint = evaluate(claim, entry.first, scratch).gives(true);
        if (scratch.locals.empty() && !hint.is_false()) hints.push_back(hint);
      }
    }
    return hints;
  }

  Source& source_;
  const std::vector<Invariant>& claims_;
  Visits visits_;
  std::size_t arity_;
  std::map<std::size_t, std::vector<std::size_t>> claims_at_;
  std::map<std::size_t, std::size_t> site_at_;
};

}  // namespace

std::vector<std::size_t> locations_of(Source& source, const Invariant& claim) {
  return source.copies(claim.at_loop ? Construct::Loop : Construct::Statement,
                       position_of(construct_for(source, claim).means));
}

ClaimProduct claim_product(Source& source, const std::vector<Invariant>& claims, Visits visits) {
  ClaimWatcher watcher(source, claims, visits);
  return source.with_expressions([&] { return watcher.checking(); });
}

Product assuming_claims(Source& source, const std::vector<Invariant>& claims) {
  ClaimWatcher watcher(source, claims, Visits::All);
  return source.with_expressions([&] { return watcher.assuming(); });
}

}  // namespace haltcert::svcomp

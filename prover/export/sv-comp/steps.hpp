// All paths of rules from one cut point to the next ones, as one formula of linear size.
#pragma once

#include <cstddef>
#include <map>
#include <set>
#include <vector>

#include "prover/logic/solver.hpp"
#include "witness-format/systems/system.hpp"

namespace haltcert::svcomp {

using Values = std::vector<z3::expr>;

// A term over Current and Local variables at these values.
z3::expr value_at(const Term& term, const Values& current, const Values& locals = {});

class Steps {
 public:
  // A rule, and what its variables stand for if it is taken.
  struct Use {
    std::size_t rule;
    z3::expr is_taken;
    Values current;
    Values locals;
  };

  struct Arrival {
    z3::expr happens;
    Values values;
    std::vector<Use> uses;  // The first that is taken gives the values.
  };

  // With `exactly`, only steps that the program is sure to have.
  Steps(const System& system, const std::set<std::size_t>& cutpoints, std::size_t from,
        bool exactly);

  [[nodiscard]] const Values& start() const { return start_; }
  // By cut point.
  [[nodiscard]] const std::map<std::size_t, Arrival>& arrivals() const { return ends_; }
  // The rules by which the model arrives at the cut point `to`, in order.
  [[nodiscard]] std::vector<Use> path(const z3::model& model, std::size_t to) const;

 private:
  void take(std::size_t index, const Arrival& before, std::map<std::size_t, Arrival>& arrivals,
            bool exactly) const;

  const System& system_;
  Values start_;
  std::map<std::size_t, Arrival> inner_;
  std::map<std::size_t, Arrival> ends_;
};

}  // namespace haltcert::svcomp

// From a rule as its file spells it to the form that system.hpp promises.
#pragma once

#include <cstddef>

#include "witness-format/systems/system.hpp"

namespace haltcert {

// The same steps, with existential quantifiers opened, division made total, equalities solved
// and unused locals dropped. Throws a TextFault at `offset` if a product is too large.
Rule normal_form(Rule rule, std::size_t offset);

// Sets the initial condition from a formula over the start location's arguments and `locals`.
void set_initial(System& system, const Term& formula, std::vector<Sort> locals, std::size_t offset);

// The guard, the exactness condition, then the updates.
std::vector<Term> terms_of(const Rule& rule);

// The parts of nested conjunctions.
std::vector<Term> conjuncts_of(const Term& formula);

// Replaces locals that the guard defines by their definitions, and numbers the rest anew.
Rule solve_equalities(const Rule& rule);

}  // namespace haltcert

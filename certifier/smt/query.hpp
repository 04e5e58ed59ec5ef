// An obligation as SMT-LIB. No text of the system or the witness enters it.
#pragma once

#include <string>
#include <vector>

#include "certifier/obligations/obligation.hpp"

namespace haltcert::certifier {

struct Query {
  std::string text;  // From set-logic to check-sat.
  std::string logic;
  std::string expected;  // The one answer that proves the obligation: "unsat" or "sat".
  std::vector<Term> constants;
  Term formula;  // What is asserted, if `logic` has no quantifiers.
};

Query query_of(const Obligation& obligation);

// The name of a variable in queries.
std::string solver_name(Variable variable);

}  // namespace haltcert::certifier

// Step(p,q): the paths of rules between cut points, by symbolic execution.
#pragma once

#include <cstddef>
#include <map>
#include <vector>

#include "certifier/obligations/cutpoints.hpp"

namespace haltcert::certifier {

using Values = std::vector<Term>;

// Some of the paths to one location. A state is reached by one of them if and only if it equals
// `values` for some choice of the Local variables that meets `condition`.
struct Paths {
  Term condition;
  Values values;
};

// The steps that leave cut point `from` in the state `values`, by the cut point they lead to. The
// keys are the edges of the location graph, whatever the guards say. For Terminating they include
// all steps of the program, and each key has one entry. For Nonterminating they include only such.
std::map<std::size_t, std::vector<Paths>> steps_from(const CutPoints& cuts, std::size_t from,
                                                     const Values& values, Verdict verdict);

// The first `count` variables of a role.
Values variables(Role role, std::size_t count);

// `term` with these values for its Current and Next variables.
Term instance(const Term& term, const Values& current, const Values& next = {});

// Substitutes, and computes each operation whose arguments are then all constants.
Values folded(const Values& terms, const std::function<Term(const Term& variable)>& image);

}  // namespace haltcert::certifier

// The obligations of each verdict. Both throw MalformedWitness.
#pragma once

#include <vector>

#include "certifier/obligations/cutpoints.hpp"
#include "certifier/obligations/obligation.hpp"

namespace haltcert::certifier {

void add_termination(const CutPoints& cuts, const Witness& witness, std::vector<Obligation>& out);
void add_nontermination(const CutPoints& cuts, const Witness& witness,
                        std::vector<Obligation>& out);

}  // namespace haltcert::certifier

// The techniques that prove termination by rankings.
#pragma once

#include "prover/program/technique.hpp"

namespace haltcert {

// Relational invariants, and rankings of up to five phases. The invariant of this technique, and
// of the next, is inductive without those of the nodes.
Finding multiphase_ranking(const Task& task);

// Piecewise rankings and invariants, over ever finer case splits.
Finding case_split_ranking(const Task& task);

// Rankings and invariants that are polynomials.
Finding polynomial_ranking(const Task& task);

// Rankings and invariants that depend on the remainders of some variables.
Finding remainder_ranking(const Task& task);

}  // namespace haltcert

// The techniques that prove termination by rankings. Their invariants are inductive on their own.
#pragma once

#include "prover/program/finding.hpp"

namespace haltcert {

// Relational invariants, and rankings of up to five phases.
Finding multiphase_ranking(const Task& task);

// Piecewise rankings and invariants, over ever finer case splits.
Finding case_split_ranking(const Task& task);

}  // namespace haltcert

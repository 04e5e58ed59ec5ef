// Quantifier elimination over the integers, by model-based projection. Z3's own `qe` is not used:
// it is wrong on `mod` by a negative constant, and it leaves quantifiers over `div` in place.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "prover/logic/implicant.hpp"
#include "prover/logic/solver.hpp"

namespace haltcert {

struct Divisibility {
  Integer modulus;
  Linear term;
};

// A conjunction of the literals that projection needs.
struct BasicSet {
  Cube cube;
  std::vector<Divisibility> divisible;
};

// One for each inequality, so two for an equality, and then one for each divisibility.
Formulas literals_of(const BasicSet& set);
Formula formula_of(const BasicSet& set);
Formula formula_of(const std::vector<BasicSet>& sets);

// Drops the literals that are not needed to keep the set apart from `outside`, as it must be.
BasicSet widened(const BasicSet& set, Query& outside);

// A part of the projection that holds the sample's point. Each cube has finitely many such parts.
BasicSet project(Sample sample, const Variables& keep);
BasicSet project(const Formula& formula, const z3::model& model, const Variables& keep);

// The whole projection: it holds exactly if the formula holds for some values of the other
// variables. Throws GaveUp if that is a union of more than `most_sets` basic sets.
Formula eliminate(const Formula& formula, const Variables& keep, std::size_t most_sets = SIZE_MAX);

// The states from which the relation leads into the target, which is over current variables.
Formula preimage(Cube relation, const Formula& target);

// Basic sets whose union is the formula; nothing if that takes more than `limit`.
std::optional<std::vector<BasicSet>> basic_sets_of(const Formula& formula, std::size_t limit);

// The conjunction of those parts that the others are not shown to imply.
Formula without_implied(Formulas parts);

// An equivalent formula that is easier to read.
Formula simplified(const Formula& formula);

}  // namespace haltcert

// Quantifier elimination over the integers, by model-based projection. Z3's own `qe` is not used:
// it is wrong on `mod` by a negative constant, and it leaves quantifiers over `div` in place.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "prover/logic/implicant.hpp"

namespace haltcert::logic {

struct Divisibility {
  Integer modulus;
  Linear term;
};

// A conjunction of the literals that projection needs.
struct Region {
  Cube cube;
  std::vector<Divisibility> divisible;
};

// One for each inequality, so two for an equality, and then one for each divisibility.
Formulas literals_of(const Region& region);
Formula formula_of(const Region& region);
Formula formula_of(const std::vector<Region>& regions);

// Drops the literals that are not needed to keep the region apart from `outside`, as it must be.
Region widened(const Region& region, Query& outside);

// A part of the projection that holds the sample's point. Each cube has finitely many such parts.
Region project(Sample sample, const Variables& keep);
Region project(const Formula& formula, const z3::model& model, const Variables& keep);

// The whole projection: it holds exactly if the formula holds for some values of the other
// variables.
Formula eliminate(const Formula& formula, const Variables& keep);

// The states from which the relation leads into the target, which is over current variables.
Formula preimage(Cube relation, const Formula& target);

// Regions whose union is the formula; nothing if that takes more than `limit`.
std::optional<std::vector<Region>> regions_of(const Formula& formula, std::size_t limit);

// An equivalent formula that is easier to read.
Formula simplified(const Formula& formula);

}  // namespace haltcert::logic

// The claims of a termination witness, as a question about termination.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <vector>

#include "certifier/sv-comp/product/product.hpp"

namespace haltcert::svcomp {

// Which earlier visits of a loop's head \at ranges over.
enum class Visits : std::uint8_t {
  All,
  SinceEntry,  // Those since the loop was last entered.
};

struct BrokenClaim {
  std::size_t index = 0;
  bool is_undefined = false;  // Otherwise it is false.
};

// With n variables in the program, the product has these, the n values at some earlier visit, the n
// at the last visit, and fuel. Each turn of a loop burns fuel, so the only infinite runs are those
// that break a claim and then spin at a location of their own.
struct ClaimProduct {
  Product product;
  std::vector<std::size_t> cutpoints;
  std::map<std::size_t, BrokenClaim> broken;  // For each such location.
  // For each cut point, the claims that make sense there, from wherever they were made.
  std::map<std::size_t, std::vector<Term>> hints;
};

ClaimProduct claim_product(Source& source, const std::vector<Invariant>& claims, Visits visits);

// The program, cut off wherever a claim fails, with each earlier visit taken to be the last one.
// If the claims hold, it terminates exactly if the program does.
Product assuming_claims(Source& source, const std::vector<Invariant>& claims);

// The locations at which the claim is made; none if its function is never called. Throws
// InputError if the program has no such place.
std::vector<std::size_t> locations_of(Source& source, const Invariant& claim);

}  // namespace haltcert::svcomp

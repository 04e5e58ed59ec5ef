// The first two arguments of a location, as tests of the search name them.
#pragma once

#include "prover/logic/variable.hpp"

namespace haltcert {

inline const Var var_x = Var::current(0);
inline const Var var_y = Var::current(1);

}  // namespace haltcert

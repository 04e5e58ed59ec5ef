// What the certifier's tests share.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "certifier/smt/discharge.hpp"
#include "tests/support/support.hpp"

namespace haltcert::testing {

// A file in tests/certifier/witnesses.
std::string sample(const std::string& name);

// An .ari file that starts at `start`. Its other locations are a, b and c; all have this arity.
std::string ari(int arity, const std::string& rules);

// Witnesses with these variables and cut points; `rest` is YAML.
std::string yes(const std::string& variables, const std::string& cuts, const std::string& rest);
std::string no(const std::string& variables, const std::string& cuts, const std::string& rest);

// Runs haltcert-check on two texts, with a generous time-out.
ProcessResult check_texts(const std::string& system, const std::string& witness,
                          const std::vector<std::string>& options = {});

// The result of the library with cvc5 when the obligations with these names are switched off.
certifier::Result result_without(const std::set<std::string>& names, const System& system,
                                 const Witness& witness);

bool contains(const std::string& text, const std::string& part);

}  // namespace haltcert::testing

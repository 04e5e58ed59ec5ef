// A libFuzzer target for the reader of the files that end in FUZZ_EXTENSION. Any bytes are either
// refused with an InputError or read, and what was read can be written and read again.
#include <cstdint>
#include <cstdlib>
#include <iostream>
#include <string>

#include "witness-format/systems/load.hpp"
#include "witness-format/witness/witness_io.hpp"

namespace haltcert {
namespace {

void require(bool condition, const std::string& complaint) {
  if (condition) return;
  std::cerr << complaint << '\n';
  std::abort();
}

void check_term(const Term& term, std::size_t arity, const std::vector<Sort>& locals) {
  for (const Term& free : free_variables(term)) {
    const Variable variable = free.as_variable();
    require(variable.role == Role::Current
                ? variable.index < arity
                : variable.role == Role::Local && locals.at(variable.index) == free.sort(),
            "a variable is out of its scope");
  }
}

void check_again(const System& system) {
  check_term(system.initial, system.locations.at(system.start).arity, system.initial_locals);
  for (const Rule& rule : system.rules) {
    require(rule.updates.size() == system.locations.at(rule.to).arity, "an update is missing");
    const std::size_t arity = system.locations.at(rule.from).arity;
    check_term(conjunction({rule.guard, rule.exact}), arity, rule.locals);
    for (const Term& update : rule.updates) check_term(update, arity, rule.locals);
  }
  const System again = parse_system(to_ari(system), "again.ari");
  require(again.variables == system.variables && again.start == system.start &&
              again.rules.size() == system.rules.size(),
          "the system changed:\n" + to_ari(system));
}

void check_again(const Witness& witness) {
  const Witness again = parse_witness(to_yaml(witness), "again.yaml");
  require(again.variables == witness.variables && again.cutpoints == witness.cutpoints &&
              again.arguments.size() == witness.arguments.size() &&
              again.trace.size() == witness.trace.size(),
          "the witness changed:\n" + to_yaml(witness));
}

template <typename Read>
void fuzz(const Read& read) {
  bool was_read = false;
  try {
    const auto input = read();
    was_read = true;
    check_again(input);
  } catch (const InputError& error) {
    // Solved equalities can stand for more than the limits allow a file to spell out.
    const std::string message = error.what();
    require(!was_read || message.find("above the limit") != std::string::npos, message);
  }
}

}  // namespace
}  // namespace haltcert

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string bytes(data, data + size);
  const std::string name = "input." FUZZ_EXTENSION;
  if (name.ends_with(".yaml")) {
    haltcert::fuzz([&] { return haltcert::parse_witness(bytes, name); });
  } else {
    haltcert::fuzz([&] { return haltcert::parse_system(bytes, name); });
  }
  return 0;
}

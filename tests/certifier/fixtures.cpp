#include "tests/certifier/fixtures.hpp"

namespace haltcert::testing {
namespace {

std::string witness_text(const std::string& verdict, const std::string& variables,
                         const std::string& cuts, const std::string& rest) {
  return "format: haltcert-witness\nversion: 1\nverdict: " + verdict + "\nvariables: [" +
         variables + "]\ncutpoints: [" + cuts + "]\n" + rest + "\n";
}

}  // namespace

std::string sample(const std::string& name) {
  return source_path("tests/certifier/witnesses/" + name);
}

std::string ari(int arity, const std::string& rules) {
  std::string text = "(format LCTRS)\n(theory Ints)\n";
  for (const char* location : {"start", "a", "b", "c"}) {
    text += std::string("(fun ") + location + " (->";
    for (int i = 0; i <= arity; ++i) text += " Int";
    text += "))\n";
  }
  return text + "(entrypoint start)\n" + rules + "\n";
}

std::string yes(const std::string& variables, const std::string& cuts, const std::string& rest) {
  return witness_text("terminating", variables, cuts, rest);
}

std::string no(const std::string& variables, const std::string& cuts, const std::string& rest) {
  return witness_text("nonterminating", variables, cuts, rest);
}

ProcessResult check_texts(const std::string& system, const std::string& witness,
                          const std::vector<std::string>& options) {
  Scratch scratch;
  std::vector<std::string> command{"haltcert-check", scratch.write("system", system),
                                   scratch.write("witness.yaml", witness), "--timeout", "600"};
  command.insert(command.end(), options.begin(), options.end());
  return run_tool(command);
}

certifier::Result result_without(const std::set<std::string>& names, const System& system,
                                 const Witness& witness) {
  static std::vector<certifier::Solver> solvers = [] {
    std::vector<certifier::Solver> one;
    one.emplace_back("cvc5");
    return one;
  }();
  std::vector<certifier::Obligation> obligations = certifier::obligations_of(system, witness);
  std::erase_if(obligations,
                [&](const auto& obligation) { return names.contains(obligation.name); });
  return certifier::overall(
      certifier::discharge(obligations, solvers, Clock::now() + std::chrono::minutes(10), false));
}

bool contains(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

}  // namespace haltcert::testing

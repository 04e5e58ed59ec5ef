#include "tests/support/support.hpp"

#include "witness-format/witness/witness_io.hpp"

#ifdef NDEBUG
#error "The tests must run with assertions on."
#endif

namespace haltcert::testing {

std::string source_path(const std::string& relative) {
  return std::string(HALTCERT_SOURCE_DIR) + "/" + relative;
}

ProcessResult run_tool(std::vector<std::string> command, const std::string& input) {
  command.front() = find_tool(command.front());
  return run_process(command, input);
}

std::string first_line(const std::string& text) {
  return text.substr(0, text.find('\n'));
}

std::string Scratch::path(const std::string& name) const {
  return directory_.path() + "/" + name;
}

std::string Scratch::write(const std::string& name, const std::string& content) {
  write_file(path(name), content);
  return path(name);
}

std::string koat(const std::string& rules) {
  return "(GOAL COMPLEXITY)\n(STARTTERM (FUNCTIONSYMBOLS start))\n(VAR a b c n u v w x y z)\n"
         "(RULES\n" +
         rules + "\n)\n";
}

std::string check(const std::string& system_text, const Witness& witness) {
  Scratch scratch;
  const std::string yaml = to_yaml(witness);
  const ProcessResult result = run_tool({"haltcert-check", scratch.write("system", system_text),
                                         scratch.write("witness.yaml", yaml), "--timeout", "600"});
  return result.exit_code == 0 ? first_line(result.out) : result.out + result.err + yaml;
}

}  // namespace haltcert::testing

#include "tests/certifier/sv-comp/support.hpp"

#include <fmt/core.h>

#include <sstream>

#include "certifier/client/statement.hpp"
#include "support/error.hpp"

namespace haltcert::svcomp::testing {
namespace {

std::string data_elements(const std::string& data) {
  std::string text;
  std::istringstream items(data);
  for (std::string item; std::getline(items, item, '|');) {
    const std::size_t equals = item.find('=');
    text += fmt::format("<data key='{}'><![CDATA[{}]]></data>", item.substr(0, equals),
                        item.substr(equals + 1));
  }
  return text;
}

void check_again(Scratch& scratch, const System& program, const Certificate& certificate) {
  std::vector<std::string> command{"haltcert-check", program.file,
                                   scratch.write("certificate.yaml", certificate.witness),
                                   "--timeout", "120"};
  if (!certificate.system.empty()) {
    command[1] = scratch.write("product.ari", certificate.system);
  } else if (program.integers != Integers::Unbounded) {
    command.insert(command.end(), {"--data-model", reading_name(program.integers)});
  }
  EXPECT_TRUE(says(haltcert::testing::run_tool(command).out, {"VALID"}));
}

}  // namespace

std::string claim(const std::string& type, int line, const std::string& value, int column) {
  std::string quoted;
  for (const char c : value) quoted.append(c == '\'' ? 2 : 1, c);
  return fmt::format("  - invariant: {{type: {}, location: {{line: {}{}}}, value: '{}'}}\n", type,
                     line, column == 0 ? "" : fmt::format(", column: {}", column), quoted);
}

std::string invariant_set(const std::vector<std::string>& claims) {
  std::string text = "- entry_type: invariant_set\n  content:";
  text += claims.empty() ? " []\n" : "\n";
  for (const std::string& one : claims) text += one;
  return text;
}

std::string waypoint(const std::string& action, const std::string& type, int line,
                     const std::string& value, int column) {
  return fmt::format(
      "    - waypoint: {{action: {}, type: {}, location: {{line: {}{}}}, constraint: {{value: "
      "'{}'}}}}\n",
      action, type, line, column == 0 ? "" : fmt::format(", column: {}", column), value);
}

std::string violation_sequence(const std::vector<std::string>& waypoints) {
  std::string text = "- entry_type: violation_sequence\n  content:\n";
  bool is_open = false;
  for (const std::string& one : waypoints) {
    text += (is_open ? "" : "  - segment:\n") + one;
    is_open = one.find("action: avoid") != std::string::npos;
  }
  return text;
}

std::string node(const std::string& id, const std::string& data) {
  return fmt::format("<node id='{}'>{}</node>\n", id, data_elements(data));
}

std::string edge(const std::string& source, const std::string& target, const std::string& data) {
  return fmt::format("<edge source='{}' target='{}'>{}</edge>\n", source, target,
                     data_elements(data));
}

std::string graphml(const std::vector<std::string>& elements) {
  std::string text = "<graphml><graph>\n";
  for (const std::string& element : elements) text += element;
  return text + "</graph></graphml>\n";
}

ValidateOptions patiently() {
  // With slices this long, the load of the machine does not decide which question answers first.
  return {.deadline = Clock::now() + std::chrono::seconds(600), .first_slice = 60};
}

std::string judged(const std::string& program, const std::string& witness, Integers integers,
                   const ValidateOptions& options) {
  const SvWitness parsed = parse_sv_witness(witness, "w");
  Scratch scratch;
  Source source({scratch.write("p.c", program), program, true}, integers, blocks_for(parsed));
  const Validation result = validate(source, parsed, options);
  EXPECT_EQ(result.faults, std::vector<std::string>());
  if (result.validity == Validity::Unknown) return "UNKNOWN\n" + result.reason;
  EXPECT_FALSE(result.certificates.empty());
  for (const Certificate& certificate : result.certificates) {
    check_again(scratch, source.system(), certificate);
  }
  return (result.validity == Validity::Valid ? "VALID\n" : "INVALID\n") + result.reason;
}

std::string refusal(const std::string& program, const std::string& witness) {
  try {
    return "no refusal but " + judged(program, witness);
  } catch (const InputError& error) {
    return error.what();
  }
}

::testing::AssertionResult says(const std::string& text, const std::vector<std::string>& parts) {
  for (const std::string& part : parts) {
    if (&part == &parts.front() ? !text.starts_with(part) : text.find(part) == std::string::npos) {
      return ::testing::AssertionFailure() << "missing '" << part << "' in:\n" << text;
    }
  }
  return ::testing::AssertionSuccess();
}

}  // namespace haltcert::svcomp::testing

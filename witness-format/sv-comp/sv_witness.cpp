#include "witness-format/sv-comp/sv_witness.hpp"

#include <array>
#include <ctime>

#include "support/error.hpp"
#include "support/files.hpp"
#include "support/text.hpp"
#include "witness-format/sv-comp/graphml.hpp"
#include "witness-format/sv-comp/yaml.hpp"

namespace haltcert::svcomp {
namespace {

std::string utc_now() {
  const std::time_t now = std::time(nullptr);
  std::tm parts{};
  gmtime_r(&now, &parts);
  std::array<char, 32> text{};
  return {text.data(), std::strftime(text.data(), text.size(), "%Y-%m-%dT%H:%M:%SZ", &parts)};
}

}  // namespace

SvWitness parse_sv_witness(const std::string& bytes, const std::string& name) {
  const std::string text = decode_text(bytes);
  const std::size_t first = text.find_first_not_of(" \t\n");
  if (first == std::string::npos) throw InputError(name + ": the file is empty");
  return text[first] == '<' ? parse_graphml(text, name) : parse_yaml(text, name);
}

std::string to_text(const SvWitness& witness) {
  if (const auto* graph = std::get_if<ViolationGraph>(&witness.content)) {
    return write_graphml(*graph, witness.task, utc_now());
  }
  return write_yaml(witness, utc_now());
}

}  // namespace haltcert::svcomp

#include <yaml-cpp/emitter.h>

#include <map>
#include <string>
#include <vector>

#include "witness-format/terms/sexpr.hpp"
#include "witness-format/witness/witness_io.hpp"
#include "witness-format/witness/yaml_text.hpp"

namespace haltcert {
namespace {

class WitnessWriter {
 public:
  explicit WitnessWriter(const Witness& witness) : witness_(witness) {}

  std::string write() {
    out_ << YAML::BeginMap;
    entry("format", "haltcert-witness");
    entry("version", Term::numeral(1));
    write_origin();
    const bool terminating = witness_.verdict == Verdict::Terminating;
    entry("verdict", terminating ? "terminating" : "nonterminating");
    row("variables", witness_.variables);
    row("cutpoints", witness_.cutpoints);
    if (!witness_.invariant.empty()) entry("invariant", witness_.invariant);
    if (terminating || !witness_.arguments.empty()) entry("arguments", witness_.arguments);
    if (!terminating || !witness_.trace.empty()) entry("trace", witness_.trace);
    if (!witness_.recurrent_set.empty()) entry("recurrent-set", witness_.recurrent_set);
    if (!witness_.successors.empty()) entry("successors", witness_.successors);
    out_ << YAML::EndMap;
    return std::string(out_.c_str()) + "\n";
  }

 private:
  template <typename Value>
  void entry(const std::string& key, const Value& value) {
    put(key);
    put(value);
  }

  // A list on one line.
  template <typename Item>
  void row(const std::string& key, const std::vector<Item>& items) {
    put(key);
    out_ << YAML::Flow;
    put(items);
  }

  void information(const std::string& key, std::map<std::string, std::string> entries) {
    std::erase_if(entries, [](const auto& pair) { return pair.second.empty(); });
    if (!entries.empty()) entry(key, entries);
  }

  void write_origin() {
    const Witness::Producer& producer = witness_.producer;
    information(
        "producer",
        {{"name", producer.name}, {"version", producer.version}, {"solver", producer.solver}});
    std::string integers;
    if (witness_.integers == Integers::Unbounded) integers = "unbounded";
    if (witness_.integers == Integers::Ilp32) integers = "ILP32";
    if (witness_.integers == Integers::Lp64) integers = "LP64";
    information("system", {{"file", witness_.system_file},
                           {"sha256", witness_.system_sha256},
                           {"input-sha256", witness_.system_input_sha256},
                           {"integers", integers}});
  }

  void put(const std::string& text) { write_text(out_, text); }

  void put(const Term& term) {
    // These are YAML's own numbers and truth values.
    if (term.op() == Op::Numeral || term.is_true() || term.is_false()) {
      out_ << (term.op() == Op::Numeral ? term.value().get_str() : symbol_of(term.op()));
      return;
    }
    put(to_text(term, [&](Variable variable) {
      if (variable.role != Role::Current && variable.role != Role::Next) return as_symbol(counter_);
      const char* prime = variable.role == Role::Next ? "'" : "";
      return as_symbol(witness_.variables.at(variable.index) + prime);
    }));
  }

  template <typename Item>
  void put(const std::vector<Item>& items) {
    if (items.empty()) out_ << YAML::Flow;
    out_ << YAML::BeginSeq;
    for (const Item& item : items) put(item);
    out_ << YAML::EndSeq;
  }

  template <typename Value>
  void put(const std::map<std::string, Value>& entries) {
    if (entries.empty()) out_ << YAML::Flow;
    out_ << YAML::BeginMap;
    for (const auto& [key, value] : entries) entry(key, value);
    out_ << YAML::EndMap;
  }

  void put(const std::pair<std::string, std::string>& edge) {
    out_ << YAML::Flow;
    put(std::vector{edge.first, edge.second});
  }

  template <typename Value>
  void put_record(const Value& value) {
    out_ << YAML::BeginMap;
    fields(value);
    out_ << YAML::EndMap;
  }

  void put(const Disjunct& disjunct) { put_record(disjunct); }
  void put(const TraceState& state) { put_record(state); }

  template <typename... Kinds>
  void put(const std::variant<Kinds...>& value) {
    std::visit([this](const auto& kind) { this->put_record(kind); }, value);
  }

  void fields(const EmptyArgument& argument) {
    entry("kind", "empty");
    entry("edges", argument.edges);
  }

  void fields(const RankingArgument& argument) {
    entry("kind", "ranking");
    row("within", argument.within);
    entry("functions", argument.functions);
  }

  void fields(const BlockedArgument& argument) {
    entry("kind", "blocked");
    row("within", argument.within);
    entry("layers", argument.layers);
  }

  void fields(const TransitionInvariantArgument& argument) {
    entry("kind", "transition-invariant");
    row("within", argument.within);
    if (argument.anchors) row("anchors", *argument.anchors);
    if (argument.closure == Closure::Right) entry("closure", "right");
    if (!argument.coverage.empty()) entry("coverage", argument.coverage);
    entry("disjuncts", argument.disjuncts);
  }

  void fields(const Disjunct& disjunct) {
    entry("from", disjunct.from);
    entry("to", disjunct.to);
    entry("relation", disjunct.relation);
    if (disjunct.ranking) entry("ranking", *disjunct.ranking);
  }

  void fields(const TraceState& state) {
    entry("location", state.location);
    row("values", state.values);
  }

  void fields(const Repeat& repeat) {
    counter_ = repeat.counter;
    entry("repeat", Term::numeral(repeat.turns));
    entry("counter", repeat.counter);
    entry("states", repeat.states);
    counter_.clear();
  }

  const Witness& witness_;
  std::string counter_;
  YAML::Emitter out_;
};

}  // namespace

std::string to_yaml(const Witness& witness) {
  return WitnessWriter(witness).write();
}

}  // namespace haltcert

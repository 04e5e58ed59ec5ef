#include <new>
#include <set>
#include <unordered_map>
#include <utility>

#include "support/files.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"
#include "witness-format/terms/term_reader.hpp"
#include "witness-format/witness/witness_io.hpp"
#include "witness-format/witness/yaml_fields.hpp"
#include "witness-format/witness/yaml_tree.hpp"

namespace haltcert {
namespace {

using namespace yaml;

// The variables that a term may use.
struct Vocabulary {
  const char* description;
  std::unordered_map<std::string, Term> terms;
};

class WitnessReader {
 public:
  explicit WitnessReader(std::string_view text) : text_(text) {}

  Witness read(const YamlNode& root) {
    const Record top = record(
        root, {"format", "version", "producer", "system", "verdict", "variables", "cutpoints",
               "invariant", "arguments", "trace", "recurrent-set", "successors"});
    Witness witness;
    read_origin(top, witness);
    witness.verdict = one_of<Verdict>(
        top.required("verdict"),
        {{"terminating", Verdict::Terminating}, {"nonterminating", Verdict::Nonterminating}});
    witness.variables = read_variables(top.required("variables"));
    witness.cutpoints = distinct_names(top.required("cutpoints"));
    witness.invariant = terms(top.optional("invariant"), Sort::Bool);
    witness.arguments =
        list_of(top.optional("arguments"), [&](const YamlNode& node) { return argument(node); });
    witness.trace =
        list_of(top.optional("trace"), [&](const YamlNode& node) { return trace_entry(node); });
    witness.recurrent_set = terms(top.optional("recurrent-set"), Sort::Bool);
    witness.successors = map_of(top.optional("successors"),
                                [&](const YamlNode& node) { return states(node, one_state_); });
    for (const std::string& key : ignored_) {
      witness.notes.push_back("the unknown key " + cited(key) + " was ignored");
    }
    return witness;
  }

 private:
  Record record(const YamlNode& node, const std::vector<std::string_view>& keys) {
    return {node, keys, ignored_};
  }

  void read_origin(const Record& top, Witness& witness) {
    const Record producer = record(top.optional("producer"), {"name", "version", "solver"});
    witness.producer = {producer.optional("name").text, producer.optional("version").text,
                        producer.optional("solver").text};
    const Record system =
        record(top.optional("system"), {"file", "sha256", "input-sha256", "integers"});
    witness.system_file = system.optional("file").text;
    witness.system_sha256 = system.optional("sha256").text;
    witness.system_input_sha256 = system.optional("input-sha256").text;
    if (const YamlNode* integers = system.find("integers")) {
      witness.integers = one_of<Integers>(*integers, {{"unbounded", Integers::Unbounded},
                                                      {"ILP32", Integers::Ilp32},
                                                      {"LP64", Integers::Lp64}});
    }
  }

  static const std::string& variable_name(const YamlNode& node) {
    const std::string& name = scalar(node);
    if (name == "true" || name == "false" || parse_integer(name)) {
      expected_at(node, "a name that is not a constant");
    }
    return name;
  }

  std::vector<std::string> read_variables(const YamlNode& node) {
    std::vector<std::string> names = distinct_names(node);
    for (std::size_t i = 0; i < names.size(); ++i) {
      one_state_.terms.emplace(variable_name(*node.children[i]), Term::current(i));
    }
    two_states_.terms = one_state_.terms;
    for (std::size_t i = 0; i < names.size(); ++i) {
      if (!two_states_.terms.emplace(names[i] + "'", Term::next(i)).second) {
        throw TextFault(node.offset, "one variable is the primed form of " + cited(names[i]));
      }
    }
    return names;
  }

  // The place in the file of a place in a scalar, where quoting and folding allow it.
  [[nodiscard]] std::size_t offset_in(const YamlNode& node, std::size_t inner) const {
    for (const std::size_t start : {node.offset, node.offset + 1}) {
      if (start <= text_.size() && text_.substr(start).starts_with(node.text)) return start + inner;
    }
    return node.offset;
  }

  Term term(const YamlNode& node, Sort sort, const Vocabulary& vocabulary) {
    const std::string& text = scalar(node, "a term");
    try {
      const SexprFile file(text, symbols_);
      const std::vector<Sexpr> items = file.items();
      if (items.empty()) throw TextFault(0, "expected a term, found nothing");
      if (items.size() > 1) items[1].expected("the end of the term");
      const auto variable = [&](Sexpr name, Sort /*sort*/) {
        const auto found = vocabulary.terms.find(std::string(name.symbol()));
        if (found == vocabulary.terms.end()) name.expected(vocabulary.description);
        return found->second;
      };
      return TermReader(Dialect::Witness, variable).read(items[0], sort);
    } catch (const TextFault& fault) {
      throw TextFault(offset_in(node, fault.offset), fault.what(), fault.is_limit);
    }
  }

  TermMap terms(const YamlNode& node, Sort sort) {
    return map_of(node, [&](const YamlNode& value) { return term(value, sort, one_state_); });
  }

  Argument argument(const YamlNode& node) {
    using Reader = Argument (WitnessReader::*)(const YamlNode&);
    const YamlNode* kind = value_at(node, "kind");
    if (kind == nullptr) expected_at(node, "an argument with the key 'kind'");
    const auto reader =
        one_of<Reader>(*kind, {{"empty", &WitnessReader::empty},
                               {"ranking", &WitnessReader::ranking},
                               {"blocked", &WitnessReader::blocked},
                               {"transition-invariant", &WitnessReader::transition_invariant}});
    return (this->*reader)(node);
  }

  Argument empty(const YamlNode& node) {
    const Record keys = record(node, {"kind", "edges"});
    return EmptyArgument{list_of(keys.required("edges"), [](const YamlNode& edge) {
      if (edge.kind != Kind::Sequence || edge.children.size() != 2) {
        expected_at(edge, "an edge as [FROM, TO]");
      }
      return std::pair(scalar(*edge.children[0]), scalar(*edge.children[1]));
    })};
  }

  Argument ranking(const YamlNode& node) {
    const Record keys = record(node, {"kind", "within", "functions"});
    RankingArgument result;
    result.within = distinct_names(keys.required("within"));
    result.functions = terms(keys.required("functions"), Sort::Int);
    return result;
  }

  Argument blocked(const YamlNode& node) {
    const Record keys = record(node, {"kind", "within", "layers"});
    BlockedArgument result;
    result.within = distinct_names(keys.required("within"));
    result.layers = list_of(keys.required("layers"),
                            [&](const YamlNode& layer) { return terms(layer, Sort::Bool); });
    return result;
  }

  Argument transition_invariant(const YamlNode& node) {
    const Record keys =
        record(node, {"kind", "within", "anchors", "closure", "coverage", "disjuncts"});
    TransitionInvariantArgument result;
    result.within = distinct_names(keys.required("within"));
    if (const YamlNode* anchors = keys.find("anchors")) result.anchors = distinct_names(*anchors);
    if (const YamlNode* closure = keys.find("closure")) {
      result.closure =
          one_of<Closure>(*closure, {{"left", Closure::Left}, {"right", Closure::Right}});
    }
    result.coverage = terms(keys.optional("coverage"), Sort::Bool);
    result.disjuncts =
        list_of(keys.required("disjuncts"), [&](const YamlNode& item) { return disjunct(item); });
    return result;
  }

  Disjunct disjunct(const YamlNode& node) {
    const Record keys = record(node, {"from", "to", "relation", "ranking"});
    Disjunct result;
    result.from = scalar(keys.required("from"));
    result.to = scalar(keys.required("to"));
    result.relation = term(keys.required("relation"), Sort::Bool, two_states_);
    if (const YamlNode* rank = keys.find("ranking")) {
      result.ranking = term(*rank, Sort::Int, one_state_);
    }
    return result;
  }

  TraceState state(const YamlNode& node, const Vocabulary& vocabulary) {
    const Record keys = record(node, {"location", "values"});
    TraceState result;
    result.location = scalar(keys.required("location"));
    result.values = list_of(keys.optional("values"), [&](const YamlNode& value) {
      return term(value, Sort::Int, vocabulary);
    });
    return result;
  }

  std::vector<TraceState> states(const YamlNode& node, const Vocabulary& vocabulary) {
    return list_of(node, [&](const YamlNode& item) { return state(item, vocabulary); });
  }

  TraceEntry trace_entry(const YamlNode& node) {
    const YamlNode* repeat = value_at(node, "repeat");
    if (repeat == nullptr) return state(node, {"a value without variables"});
    const Record keys = record(node, {"repeat", "counter", "states"});
    const std::optional<Integer> turns = parse_integer(repeat->text);
    if (!turns || *turns < 1) expected_at(*repeat, "a number of turns, 1 or more");
    Repeat result{*turns};
    result.counter = variable_name(keys.required("counter"));
    result.states = states(keys.required("states"),
                           {"the counter or a numeral", {{result.counter, Term::local(0)}}});
    if (result.states.empty()) expected_at(keys.required("states"), "at least one state");
    return result;
  }

  std::string_view text_;
  Vocabulary one_state_{"one of `variables` (primed only in a relation)"};
  Vocabulary two_states_{"one of `variables`, with or without a prime"};
  std::set<std::string> ignored_;
  std::size_t symbols_ = 0;
};

void check_version(const YamlNode& root) {
  const YamlNode* format = value_at(root, "format");
  if (format == nullptr || format->text != "haltcert-witness") {
    expected_at(format == nullptr ? root : *format, "a witness with 'format: haltcert-witness'");
  }
  const YamlNode* version = value_at(root, "version");
  if (version == nullptr) throw TextFault(root.offset, "expected the key 'version' here");
  if (version->text == "1") return;
  const std::optional<Integer> number = parse_integer(version->text);
  if (!number || *number <= 1) expected_at(*version, "version 1");
  throw TextFault(version->offset, "version " + cited(version->text) +
                                       " needs a newer haltcert; this one reads version 1");
}

}  // namespace

Witness parse_witness(const std::string& bytes, const std::string& name) {
  const std::string shown = name == "-" ? "<stdin>" : name;
  std::string text;
  bool is_witness = false;
  try {
    check_limit(bytes.size(), limits::witness_bytes, "the number of bytes in a witness", 0);
    text = indented_with_spaces(decode_file(bytes, shown));
    const std::shared_ptr<const YamlNode> root = parse_yaml(text);
    check_version(*root);
    is_witness = true;
    return WitnessReader(text).read(*root);
  } catch (const TextFault& fault) {
    const std::string message = place_in(shown, text, fault.offset) + fault.what();
    if (is_witness && !fault.is_limit) throw MalformedWitness(message);
    throw InputError(message);
  } catch (const std::bad_alloc&) {
    throw InputError(shown + ": there is not enough memory to read this witness");
  }
}

Witness load_witness(const std::string& path) {
  return parse_witness(read_file(path), path);
}

}  // namespace haltcert

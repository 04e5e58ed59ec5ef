// Both ends of the JSON exchange with haltcert-c.
#include "c-frontend/program_map.hpp"

#include <nlohmann/json.hpp>
#include <optional>
#include <string_view>
#include <unordered_map>

#include "c-frontend/map_json.hpp"
#include "support/error.hpp"
#include "support/files.hpp"
#include "support/process.hpp"
#include "support/text.hpp"

namespace haltcert {

using Json = nlohmann::json;

namespace {

std::size_t list_subterms(const Term& term, Json& list,
                          std::unordered_map<const void*, std::size_t>& listed) {
  if (const auto found = listed.find(term.identity()); found != listed.end()) return found->second;
  Json entry = Json::array({term.op()});
  if (term.op() == Op::Numeral) {
    entry.push_back(term.value().get_str());
  } else if (term.op() == Op::Variable) {
    entry.push_back(term.as_variable().role);
    entry.push_back(term.as_variable().index);
  } else {
    for (const Term& argument : term.arguments()) {
      entry.push_back(list_subterms(argument, list, listed));
    }
  }
  list.push_back(std::move(entry));
  return listed[term.identity()] = list.size() - 1;
}

Term listed_subterm(const Json& entry, const std::vector<Term>& earlier) {
  const Op op = entry.at(0).get<Op>();
  if (op == Op::Numeral) return Term::numeral(Integer(entry.at(1).get<std::string>()));
  if (op == Op::Variable) {
    return Term::variable({entry.at(1).get<Role>(), entry.at(2).get<std::size_t>()});
  }
  if (op == Op::True || op == Op::False) return Term::boolean(op == Op::True);
  std::vector<Term> arguments;
  for (std::size_t i = 1; i < entry.size(); ++i) {
    arguments.push_back(earlier.at(entry[i].get<std::size_t>()));
  }
  return Term::apply(op, std::move(arguments));
}

}  // namespace

// A term is the list of its subterms, arguments first, so that what is shared stays shared.
void to_json(Json& json, const Term& term) {
  std::unordered_map<const void*, std::size_t> listed;
  json = Json::array();
  list_subterms(term, json, listed);
}

void from_json(const Json& json, Term& term) {
  std::vector<Term> subterms;
  for (const Json& entry : json) subterms.push_back(listed_subterm(entry, subterms));
  term = subterms.at(subterms.size() - 1);
}

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Location, name, arity, line)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Rule, from, to, locals, guard, updates, exact, line)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(IncludedFile, path, sha256)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(System, locations, start, rules, variables, included)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(SourcePoint, line, column, offset)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(SourceSpan, first, last)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(ScopedVariable, name, position, type, bits, is_signed,
                                   declaration)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(LocationInfo, kind, function, span, scope)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(SourceEvent, kind, function, callee, at, span, taken, value,
                                   type)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(RuleInfo, function, span, events, defined)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Operands, spans, is_conjunction, is_chain, are_plain)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(SourceConstruct, kind, function, at, means, head, obstacle,
                                   is_several, last_line, callee, ends_run, operands)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(ProgramMap, system, locations, rules, constructs)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(ExpressionQuery, place, text, result_type, without_macros)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(TranslatedExpression, fault, error, holds, defined, locals,
                                   facts, exact)

namespace {

std::string json_text(const Json& json) {
  return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

Json ask_front_end(const System& system, const std::vector<std::string>& options,
                   std::optional<std::string_view> second_input = {}) {
  std::vector<std::string> command = {find_tool("haltcert-c"), "-", "--name", system.file};
  if (system.integers != Integers::Unbounded) {
    command.emplace_back("--data-model");
    command.emplace_back(system.integers == Integers::Ilp32 ? "ILP32" : "LP64");
  }
  command.insert(command.end(), options.begin(), options.end());
  const ProcessResult result = run_process_with(command, {system.source, second_input});
  if (result.exit_code == 0) return Json::parse(result.out);
  if (result.err.empty()) throw InputError(system.file + ": haltcert-c failed on this program");
  throw InputError(result.err.substr(0, result.err.find_last_not_of('\n') + 1));
}

}  // namespace

std::string map_to_json(const ProgramMap& map) {
  return json_text(map);
}

std::vector<ExpressionQuery> queries_from_json(const std::string& text) {
  try {
    return Json::parse(text).get<std::vector<ExpressionQuery>>();
  } catch (const Json::exception& error) {
    throw InputError(std::string("not a list of expressions: ") + error.what());
  }
}

std::string expressions_to_json(const std::vector<TranslatedExpression>& expressions,
                                const System& system) {
  return json_text({{"expressions", expressions}, {"included", system.included}});
}

ProgramMap parse_program_map(const std::string& bytes, const std::string& name, Integers integers,
                             Blocks blocks) {
  ProgramMap map;
  map.system.file = name;
  map.system.source = decode_file(bytes, name);
  map.system.sha256 = sha256_hex(bytes);
  map.system.is_c = true;
  map.system.integers = integers;
  std::vector<std::string> options{"--map"};
  if (blocks == Blocks::Marked) options.emplace_back("--mark-blocks");
  ask_front_end(map.system, options).get_to(map);
  return map;
}

std::vector<TranslatedExpression> translate_expressions(
    const ProgramMap& map, const std::vector<ExpressionQuery>& queries) {
  if (queries.empty()) return {};
  const Json answer =
      ask_front_end(map.system, {"--expressions", second_input_path}, json_text(queries));
  if (answer.at("included").get<std::vector<IncludedFile>>() != map.system.included) {
    throw InputError(map.system.file + ": a file that it includes changed during this run");
  }
  return answer.at("expressions").get<std::vector<TranslatedExpression>>();
}

}  // namespace haltcert

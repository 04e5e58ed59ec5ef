#include "witness-format/witness/witness_io.hpp"

#include <array>

#include "tests/witness-format/helpers.hpp"

namespace haltcert::testing {
namespace {

// The old text, the new text, and a part of the message.
using Changes = std::vector<std::array<std::string, 3>>;

// The message, after a word that tells a witness that is INVALID from a file that is none.
std::string fault_in(const std::string& text) {
  try {
    parse_witness(text, "w.yaml");
  } catch (const MalformedWitness& error) {
    return std::string("malformed ") + error.what();
  } catch (const InputError& error) {
    return std::string("refused ") + error.what();
  }
  return "accepted";
}

void expect_faults(const std::string& name, const std::string& kind, const Changes& changes) {
  for (const auto& [old, fresh, message] : changes) {
    const std::string said = fault_in(replaced(sample(name), old, fresh));
    EXPECT_THAT(said, StartsWith(kind + " w.yaml:")) << message;
    EXPECT_THAT(said, HasSubstr(message));
  }
}

// A stored sample as it is read, and again after it has been written.
std::vector<Witness> read_and_reread(const std::string& name) {
  const Witness witness = parse_witness(sample(name), name);
  return {witness, parse_witness(to_yaml(witness), name)};
}

TEST(WitnessVersion1, Termination) {
  for (const Witness& witness : read_and_reread("terminating-v1.yaml")) {
    EXPECT_EQ(witness.verdict, Verdict::Terminating);
    EXPECT_EQ(witness.producer.solver, "z3 4.8.12");
    EXPECT_EQ(witness.system_file, "refill.c");
    EXPECT_EQ(witness.system_sha256, sha256_hex(""));
    EXPECT_EQ(witness.integers, Integers::Ilp32);
    EXPECT_THAT(witness.variables, ElementsAre("x", "n"));
    EXPECT_THAT(witness.cutpoints, ElementsAre("start", "outer", "inner"));
    EXPECT_EQ(shown(witness.invariant.at("outer")), "(>= x0 (- 1))");
    EXPECT_TRUE(
        std::get<BlockedArgument>(witness.arguments.at(0)).layers.at(1).at("inner").is_false());
    const auto& invariant = std::get<TransitionInvariantArgument>(witness.arguments.at(1));
    EXPECT_EQ(invariant.anchors, std::vector<std::string>{"outer"});
    EXPECT_EQ(invariant.closure, Closure::Right);
    EXPECT_EQ(shown(invariant.coverage.at("outer")), "(>= x0 (- 10))");
    EXPECT_EQ(shown(invariant.disjuncts.at(0).relation), "(<= n0 x0)");
    EXPECT_FALSE(invariant.disjuncts.at(0).ranking);
    EXPECT_EQ(shown(invariant.disjuncts.at(1).ranking.value()), "x0");
    EXPECT_EQ(shown(std::get<RankingArgument>(witness.arguments.at(2)).functions.at("inner")),
              "(ite (> x1 0) x1 (abs x1))");
    EXPECT_EQ(std::get<EmptyArgument>(witness.arguments.at(3)).edges.at(0).second, "inner");
    EXPECT_TRUE(witness.notes.empty());
  }
}

TEST(WitnessVersion1, Nontermination) {
  for (const Witness& witness : read_and_reread("nonterminating-v1.yaml")) {
    EXPECT_EQ(witness.verdict, Verdict::Nonterminating);
    EXPECT_FALSE(witness.integers);
    EXPECT_EQ(std::get<TraceState>(witness.trace.at(0)).values.at(1).value(), -1);
    EXPECT_EQ(std::get<TraceState>(witness.trace.at(1)).values.at(1).value(), -1);
    const auto& repeat = std::get<Repeat>(witness.trace.at(2));
    EXPECT_EQ(repeat.turns.get_str(), "100000000000000000000");
    EXPECT_EQ(shown(repeat.states.at(0).values.at(1)), "(- (* 2 l0) 1)");
    EXPECT_EQ(shown(witness.recurrent_set.at("spin")), "(> x1 1)");
    EXPECT_EQ(shown(witness.successors.at("spin").at(0).values.at(1)), "(* x1 x1)");
  }
}

TEST(WitnessFiles, BrokenRulesAreMalformed) {
  expect_faults("terminating-v1.yaml", "malformed",
                {{"ranking: x", "ranking: (+ 1 x')", ":31:23: expected one of `variables`"},
                 {"ranking: x", "ranking: (> x 0)", "expected an integer"},
                 {"ranking: x", "ranking: x x", "expected the end of the term"},
                 {"ranking: x", "ranking: [x]", "expected a term, found a list"},
                 {"ranking: x", "ranking:", "expected a term, found nothing"},
                 {"(= x 0)", "true) (assert false", "no '(' to match"},
                 {"(= x 0)", "(exists ((y Int)) true)", "without quantifiers"},
                 {"(= x 0)", "(let ((y 1)) true)", "expected an operator"},
                 {"(mod x 2)", "(mod x n)", "a non-zero numeral"},
                 {"(mod x 2)", "(div x 2 (- 0))", "a non-zero numeral"},
                 {"[x, n]", "[x, n, x]", "'x' is given twice"},
                 {"[x, n]", "[x, n, x']", "the primed form of 'x'"},
                 {"[x, n]", "[x, n, 5]", "not a constant"},
                 {"inner: false", "outer: false", "the key 'outer' is given twice"},
                 {"verdict:", "verdict: nonterminating\nverdict:", "'verdict' is given twice"},
                 {"verdict: terminating", "verdict: yes", "nonterminating or terminating"},
                 {"kind: empty", "kind: magic", "found 'magic'"},
                 {"closure: right", "closure: both", "left or right"},
                 {"integers: ILP32", "integers: 16", "ILP32 or LP64 or unbounded"},
                 {"[[inner, inner]]", "[[inner]]", "an edge"},
                 {"functions:", "function:", "expected the key 'functions'"}});
  expect_faults("nonterminating-v1.yaml", "malformed",
                {{"repeat: 100000000000000000000", "repeat: 0", "1 or more"},
                 {"[0, -1]", "[0, k]", "a value without variables"},
                 {"[k,", "[x,", "the counter or a numeral"}});
}

TEST(WitnessFiles, OtherFilesAndThosePastALimitAreRefused) {
  std::string aliases = "a0: &a0 text\n";
  for (int i = 0; i < 30; ++i) {
    const std::string name = "a" + std::to_string(i + 1);
    aliases += name + ": &" + name + " [" + repeated("*a" + std::to_string(i) + ", ", 9) + "]\n";
  }
  expect_faults("terminating-v1.yaml", "refused",
                {{"haltcert-witness", "other", "format: haltcert-witness"},
                 {"version: 1\n", "version: 2\n", "needs a newer haltcert"},
                 {"version: 1\n", "", "expected the key 'version'"},
                 {"[x, n]", "[x, n", "not valid YAML"},
                 {"[x, n]", "&self [*self]", "inside its anchor"},
                 {"[x, n]", std::string("[x\0]", 4), "control character 0"},
                 {"invariant:", "---\ninvariant:", "one YAML document"},
                 {"invariant:", aliases + "invariant:", "aliases stand for is above the limit"},
                 {"[x, n]", repeated("[", 100) + repeated("]", 100), "nesting of YAML"},
                 {"[x, n]", repeated("[", 100000), "nesting of brackets"},
                 {"(= x 0)", repeated("(not ", 2001) + "true" + repeated(")", 2001), "nesting"}});
  for (const char* text : {"", ",", "just text", "- a list"}) {
    EXPECT_THAT(fault_in(text), StartsWith("refused w.yaml:1:"));
  }
}

TEST(WitnessFiles, UnknownKeysGetANote) {
  const Witness witness = parse_witness(sample("terminating-v1.yaml") + "author: me\n", "w.yaml");
  EXPECT_THAT(witness.notes, ElementsAre("the unknown key 'author' was ignored"));
}

TEST(WitnessFiles, TabsMayIndent) {
  const std::string clean = to_yaml(parse_witness(sample("terminating-v1.yaml"), "w.yaml"));
  std::string text = clean;
  while (text.find("  ") != std::string::npos) text = replaced(text, "  ", "\t");
  EXPECT_EQ(to_yaml(parse_witness(text, "w.yaml")), clean);
}

TEST(WitnessFiles, ScalarsAreText) {
  const Witness witness = parse_witness(
      "\xEF\xBB\xBF---\r\nformat: haltcert-witness # caf\xE9\r\nversion: 1\r\nverdict: "
      "terminating\r\n"
      "variables: [no, null]\r\ncutpoints: &all [NULL, 1]\r\narguments:\r\n- kind: ranking\r\n"
      "  within: *all\r\n  functions:\r\n    NULL: null\r\n    1: no\r\n---\r\n",
      "w.yaml");
  const auto& ranking = std::get<RankingArgument>(witness.arguments.at(0));
  EXPECT_THAT(ranking.within, ElementsAre("NULL", "1"));
  EXPECT_EQ(shown(ranking.functions.at("NULL")), "x1");
  EXPECT_EQ(shown(ranking.functions.at("1")), "x0");
}

TEST(WitnessFiles, AnyNameSurvivesWriting) {
  for (const std::string name : {"null", "~", "a: b", "a #b", "[a]", "a, b", "*a", "&a", "?a", "-",
                                 "'", "\"", "a)", "a;b", "a\nb", " a ", "assert", "数", "a\\b"}) {
    Witness witness;
    witness.variables = {name};
    witness.cutpoints = {name};
    const Term falls = Term::apply(Op::Lt, {Term::next(0), Term::current(0)});
    TransitionInvariantArgument argument{{name}};
    argument.coverage[name] = Term();
    argument.disjuncts = {{name, name, falls, Term::current(0)}};
    witness.arguments.emplace_back(argument);
    const Witness read = parse_witness(to_yaml(witness), "w.yaml");
    EXPECT_THAT(read.variables, ElementsAre(name));
    const auto& same = std::get<TransitionInvariantArgument>(read.arguments.at(0));
    EXPECT_TRUE(same.coverage.contains(name)) << name;
    EXPECT_EQ(same.disjuncts.at(0).to, name);
    EXPECT_EQ(shown(same.disjuncts.at(0).relation), "(< n0 x0)");
  }
}

TEST(WitnessFiles, AFileNameThatIsNotUtf8IsWrittenAsUtf8) {
  Witness witness;
  witness.system_file = "caf\xE9.ari";
  EXPECT_THAT(to_yaml(witness), HasSubstr("caf\uFFFD.ari"));
}

TEST(WitnessFiles, APartialWitnessSurvivesWriting) {
  Witness witness;
  witness.verdict = Verdict::Nonterminating;
  const Witness read = parse_witness(to_yaml(witness), "w.yaml");
  EXPECT_EQ(read.verdict, Verdict::Nonterminating);
  EXPECT_TRUE(read.cutpoints.empty() && read.trace.empty());
}

}  // namespace
}  // namespace haltcert::testing

// What the three formats of systems mean, and what they refuse.
#include <array>

#include "support/limits.hpp"
#include "tests/witness-format/helpers.hpp"

namespace haltcert::testing {
namespace {

// The first rule, as "updates if guard".
std::string first_rule(const std::string& text) {
  const Rule rule = parse_system(text, "system").rules.at(0);
  std::string result;
  for (const Term& update : rule.updates) result += shown(update) + " ";
  result += "if " + shown(rule.guard);
  return rule.exact.is_true() ? result : result + " exact " + shown(rule.exact);
}

std::string ari_guard(const std::string& guard) {
  return ari("(rule (f x y) done :guard " + guard + ")");
}

TEST(Ari, Rules) {
  for (const auto& [rule, meaning] : Table{
           {"(f x y) (f -1 z)", "(- 1) l0 if true"},
           {"(f x x) (f 010 x)", "10 x0 if (= x1 x0)"},
           {"(f (+ y 1) y) (done)", "if (= x0 (+ x1 1))"},
           {"(f |a b| x^0) (f |x^0| |a b|)", "x1 x0 if true"},
           {"(f x y) (f u v) :guard (and (= v u) (= (+ x 1) u))", "(+ x0 1) (+ x0 1) if true"},
           {"(f x y) (f u u) :guard (and (= u x) (= u y))", "x0 x0 if (= x0 x1)"},
           {"(f x y) done :guard (= u (+ u 1))", "if (= l0 (+ l0 1))"},
           {"(f x y) (f u y) :guard (or (= u x) (= u y))", "l0 x1 if (or (= l0 x0) (= l0 x1))"},
           {"(f x y) (f (ite b x y) y) :guard (= b (< x y))", "(ite (< x0 x1) x0 x1) x1 if true"},
           {"(f x y) done :guard (xor (= b c) b) :var ((b Bool) (c Bool))",
            "if (xor (= l0 l1) l0)"},
           {"(f x y) (f u y) :guard (< u x) :var (u Int)", "l0 x1 if (< l0 x0)"},
           {"(f x y) done :var (b Bool) :guard (= b c) :var ((c Bool))", "if true"},
           {"(f x y) done :guard (xor (= b c) (= d e)) :var (b Bool) (c Bool) :var (d Bool) (e "
            "Bool)",
            "if (xor (= l0 l1) (= l2 l3))"},
           {"(f x y) (f (** x 3) (^ y 1))", "(* x0 x0 x0) x1 if true"},
           {"(f x y) (f (** x 0) (** -2 (+ 1 1)))", "1 (* (- 2) (- 2)) if true"},
           {"(f x y) (f (** (div x y) 0) y)",
            "(+ 1 (* 0 (ite (= x1 0) l0 (div x0 x1)))) x1 if true exact (distinct x1 0)"},
           {"(f x y) (f (div x 2) (mod x -2))", "(div x0 2) (mod x0 (- 2)) if true"},
           {"(f x y) (f (div x y) y)",
            "(ite (= x1 0) l0 (div x0 x1)) x1 if true exact (distinct x1 0)"},
           {"(f x y) (f z y) :exact (> z 0)", "l0 x1 if true exact (> l0 0)"},
       }) {
    EXPECT_EQ(first_rule(ari("(rule " + rule + ")")), meaning) << rule;
  }
}

TEST(Ari, Guards) {
  for (const auto& [guard, meaning] : Table{
           {"(< x y 3)", "(and (< x0 x1) (< x1 3))"},
           {"(distinct x y 3)", "(and (distinct x0 x1) (distinct x0 3) (distinct x1 3))"},
           {"(=> (> x 0) (> y 0) false)", "(=> (and (> x0 0) (> x1 0)) false)"},
           {"(= (div x 2 3) (- x y 1))", "(= (div (div x0 2) 3) (- x0 x1 1))"},
           {"((_ divisible 3) (+ x 1))", "(= (mod (+ x0 1) 3) 0)"},
           {"(let ((x y) (y x)) (< x y))", "(< x1 x0)"},
           {"(and (let ((x 1)) (let ((x (+ x 1))) (< x y))) (< x y))",
            "(and (< (+ 1 1) x1) (< x0 x1))"},
           {"(and (exists ((x Int)) (< x y)) (< x 0))", "(and (< l0 x1) (< x0 0))"},
           {"(not (exists ((z Int)) (< z y)))", "(not (exists ((b0 Int)) (< b0 x1)))"},
           {"(not (forall ((z Int)) (< z y)))", "(not (< l0 x1))"},
           {"(=> (exists ((z Int)) (< z y)) false)", "(=> (exists ((b0 Int)) (< b0 x1)) false)"},
           {"(forall ((u Int)) (exists ((z Int)) (< z u)))",
            "(forall ((b0 Int)) (exists ((b1 Int)) (< b1 b0)))"},
           {"(ite (exists ((z Int)) (< z y)) false true)",
            "(ite (exists ((b0 Int)) (< b0 x1)) false true)"},
           {"(let ((q (exists ((z Int)) (< z y)))) (or q (not q)))",
            "(or (exists ((b0 Int)) (< b0 x1)) (not (exists ((b0 Int)) (< b0 x1))))"},
       }) {
    EXPECT_EQ(first_rule(ari_guard(guard)), "if " + meaning) << guard;
  }
}

TEST(Ari, DivisionByZeroUnderAQuantifierMakesTheFormulaArbitrary) {
  const std::string text = first_rule(ari_guard("(forall ((z Int)) (= (div z y) z))"));
  EXPECT_THAT(text, StartsWith("if (ite (forall ((b0 Int)) (distinct x1 0)) (forall"));
  EXPECT_THAT(text, HasSubstr(" l1) exact (forall ((b0 Int)) (distinct x1 0))"));
}

TEST(Ari, Faults) {
  for (const auto& [rule, message] : Table{
           {"(rule (f x) done)", "2:7: expected 2 argument(s) for 'f', found 1"},
           {"(rule (f x y) (g x))", "2:16: expected a location declared by (fun ...), found 'g'"},
           {"(rule (f x y) (f 1.5 y))", "2:18: expected an integer numeral or a name, found '1.5'"},
           {"(rule (f x y) (f -x y))", "2:18: expected a variable or a numeral, found '-x'"},
           {"(rule (f é y) (f −1 y))", "2:18: expected a name, a numeral or a parenthesis"},
           {"(rule (f x y) (f done y))", "2:18: expected a variable, found the location 'done'"},
           {"(rule (f x y) (f (f x y) y))", "2:18: expected an operator"},
           {"(rule (f x y) done :guard x)", "2:27: expected a formula, found 'x'"},
           {"(rule (f x y) done :gaurd true)", "2:20: expected :guard or"},
           {"(rule (f x y) done :guard true :guard false)", "2:32: ':guard' is given twice"},
           {"(rule (f x y) done :guard (not))", "2:27: 'not' expects 1 argument(s), found 0"},
           {"(rule (f x y) done :guard ((_ divisible 0) x))", "2:41: expected a positive numeral"},
           {"(rule (f x y) done :var (b Int) :var (b Bool))", "2:39: 'b' is declared twice"},
           {"(rule (f x y) done :var (b Real))", "2:28: expected the sort Int or Bool"},
           {"(rule (f x y) (f (** 2 x) y))", "2:24: expected a constant that is not negative"},
           {"(rule (f x y) (f (** x -1) y))", "2:24: expected a constant that is not negative"},
           {"(rule (f x y) (f (** x 1001) y))", "2:24: this exponent is above the limit"},
           {"(rule (f x y) (f (** (** (** z 999) 999) 999) y))", "2:18: the size of this term"},
           {"(rule (f x y) done", "2:1: expected a ')'"},
           {"(rule (f |x y) done)", "2:10: '|' is never closed"},
           {"(fun g (-> Bool Int))", "2:12: expected Int, the only sort supported"},
           {"(fun f Int)", "2:6: 'f' is declared twice"},
           {"(entrypoint done)", "2:1: expected one entry point"},
       }) {
    EXPECT_THAT(refusal_of(ari(rule), "a.ari"), StartsWith("a.ari:" + message));
  }
}

TEST(Ari, NamesAreDistinctAndFitForAWitness) {
  const System system = parse_system(
      "(fun f (-> Int Int Int Int Int Int Int Int Int)) (entrypoint f)"
      "(rule (f x^0 x y^0 y' y_ |1) (| and 0) (f x x x x x x x x))",
      "a.ari");
  EXPECT_THAT(system.variables,
              ElementsAre("x^0", "x", "y", "y__4", "y_", "_1___", "and_", "arg8"));
}

TEST(Smt2, ParametersMatchByPosition) {
  const System system = parse_system(sample("system.smt2"), "a.smt2");
  EXPECT_THAT(system.variables, ElementsAre("x", "y"));
  EXPECT_EQ(system.locations.at(2).name, "loop'");
  EXPECT_EQ(shown(system.initial), "(= x0 (* 2 l0))");
  EXPECT_EQ(system.rules.at(1).line, 14);
  EXPECT_EQ(first_rule(sample("system.smt2")), "x0 l0 if true");
}

TEST(Smt2, RefusesWhatWouldChangeTheMeaning) {
  const std::vector<std::array<std::string, 3>> changes{
      {"(distinct start loop loop')", "(distinct start loop)", "of all locations"},
      {"(distinct start loop loop')", "false", "just one assertion"},
      {"(= pc1 dst)", "(= pc1 src)", "the usual body of cfg_trans2"},
      {"(and (= pc src) rel)", "(or (= pc src) rel)", "the usual body of cfg_init"},
      {"pc^0 start pc^post", "pc^post start pc^0", "expected 'pc^0'"},
      {"(cfg_trans2 pc^0 start", "(cfg_trans3 pc^0 start", "procedure calls"},
      {"(= x^0 x^post)", "(= a x^post)", "expected an integer parameter"},
      {"(b Int)", "(b Bool)", "the only sort supported"},
      {"(b Int)", "", "the parameters of init_main twice"},
      {"(* 2 half)", "(div 2 half)", "may divide by non-zero numerals only"},
      {"next_main", "next", "a definition of next_main"},
  };
  for (const auto& [old, fresh, message] : changes) {
    EXPECT_THAT(refusal_of(replaced(sample("system.smt2"), old, fresh), "a.smt2"),
                HasSubstr(message));
  }
}

TEST(Koat, Rules) {
  for (const auto& [rule, meaning] : Table{
           {"start(a) -> Com_1(f(a - 1 + 2))", "(- (+ x0 2) 1) if true"},
           {"start(a) -> f(a - (1 + 2) - 3 * a)", "(- x0 (+ 1 2) (* 3 x0)) if true"},
           {"start(a) -> f(-a^2, -2^2, a^0, a--1)",
            "(- (* x0 x0)) (- (* 2 2)) 1 (- x0 (- 1)) if true"},
           {"start(a) -> f :|: a > 0 || a < 0 && a != 3",
            "if (or (> x0 0) (and (< x0 0) (distinct x0 3)))"},
           {"start(a) -> f(a') :|: a' = a + 1 # && a > 0", "(+ x0 1) if true"},
           {"start(a, a, 0) -> f.1(b)", "l0 if (and (= x0 x1) (= 0 x2))"},
           {"start(a) -{2}> f() [a >= 0]", "if (>= x0 0)"},
       }) {
    EXPECT_EQ(first_rule(koat(rule)), meaning) << rule;
  }
}

TEST(Koat, Faults) {
  for (const auto& [rule, message] : Table{
           {"start(a) -> Com_2(f(a), f(a))", "5:13: 'Com_2' is not supported"},
           {"start(a) -> start(a, a)", "5:13: expected 1 argument(s) for 'start' as before"},
           {"start(a) -> f(a / 2)", "5:17: division has no agreed meaning"},
           {"start(a) -> f(2^a)", "5:17: expected a numeral as the exponent, found 'a'"},
           {"start(a) -> f(a^2^2)", "5:18: expected ',' or ')', found '^'"},
           {"start(a) -> f(1.5)", "5:15: expected a variable, an integer numeral or '('"},
           {"start(a) -> f(a) :|: a", "5:22: expected a condition, found an integer"},
           {"start(a) -> f(a) :|: 0 < a < 2", "5:28: expected a rule or ')', found '<'"},
           {"begin(a) -> begin(a)", "2:29: expected a location of the rules, found 'start'"},
       }) {
    EXPECT_THAT(refusal_of(koat(rule), "a.koat"), StartsWith("a.koat:" + message));
  }
}

std::string numbered(const std::string& pattern, std::size_t count) {
  std::string result;
  for (std::size_t i = 0; i < count; ++i) {
    for (const char c : pattern) {
      result += c == '#' || c == '@' ? std::to_string(i + (c == '@' ? 1 : 0)) : std::string(1, c);
    }
  }
  return result;
}

std::string doubled_by_let(const std::string& op, std::size_t times) {
  return ari_guard(numbered("(let ((v@ (" + op + " v# v#))) ", times) + "(> v" +
                   std::to_string(times) + " 0)" + repeated(")", times));
}

TEST(Limits, AreEnforced) {
  const std::size_t deep = limits::nesting + 1;
  for (const auto& [text, message] : Table{
           {ari_guard(repeated("(not ", deep) + "true" + repeated(")", deep)), "nesting"},
           {ari_guard("(xor" + repeated(" b", deep + 1) + ")"), "nesting"},
           {ari_guard("(distinct" + repeated(" x", 3000) + ")"), "number of symbols"},
           {doubled_by_let("+", 60), "with each `let` expanded"},
           {doubled_by_let("*", 18), "factors"},
           {koat("start(a) -> f(" + repeated("(", deep)), "nesting"},
           {koat("start(a) -> f(a^99999999999999999999)"), "exponent"},
           {koat("start(a) -> f((a^1000)^1000)"), "factors"},
       }) {
    const std::string said = refusal_of(text, "system");
    EXPECT_THAT(said, HasSubstr(message));
    EXPECT_THAT(said, HasSubstr("above the limit of"));
  }
}

TEST(Limits, LeaveRoomForLongConjunctionsAndChainsOfEqualities) {
  const std::size_t count = 2 * limits::nesting;
  const std::string guard =
      repeated("(and ", count) + "(= v0 x)" + numbered(" (= v@ (+ v# 1)))", count);
  const std::string last = "v" + std::to_string(count);
  const Rule rule =
      parse_system(ari("(rule (f x y) (f " + last + " y) :guard " + guard + ")"), "a.ari")
          .rules.at(0);
  EXPECT_LT(rule.locals.size(), count / 100);
  EXPECT_LT(rule.guard.depth(), limits::nesting);
}

std::string as_utf16(const std::string& ascii, bool big_endian) {
  std::string result;
  for (const char c : ascii) result += big_endian ? std::string{'\0', c} : std::string{c, '\0'};
  return result;
}

std::string with_line_ends(const std::string& text, const std::string& line_end) {
  std::string result;
  for (const char c : text) result += c == '\n' ? line_end : std::string(1, c);
  return result;
}

TEST(Load, SavedFilesReadAsTheCleanOne) {
  for (const std::string name : {"system.ari", "system.smt2", "system.koat"}) {
    const std::string text = sample(name);
    const std::string clean = to_ari(parse_system(text, name));
    for (const std::string& variant :
         {text, "\xEF\xBB\xBF" + text, "\xFF\xFE" + as_utf16(text, false),
          "\xFE\xFF" + as_utf16(text, true), as_utf16(text, false), with_line_ends(text, "\r\n"),
          with_line_ends(text, "\r"), with_line_ends(text, "\t\n\t"),
          text.substr(0, text.size() - 1), replaced(text, "Most", "\xE9\x83\x5C ( |"),
          replaced(text, "Most", "数 \"")}) {
      EXPECT_EQ(to_ari(parse_system(variant, name)), clean);
      EXPECT_EQ(to_ari(parse_system(variant, "-")), clean);
    }
  }
}

TEST(Load, DescribesTheFile) {
  Scratch scratch;
  const std::string bytes = with_line_ends(sample("system.koat"), "\r\n");
  const System system = load_system(scratch.write("SYSTEM.KOAT", bytes));
  EXPECT_EQ(system.file, scratch.path("SYSTEM.KOAT"));
  EXPECT_EQ(system.source, sample("system.koat"));
  EXPECT_EQ(system.sha256, sha256_hex(bytes));
  EXPECT_FALSE(system.is_c);
}

TEST(Load, RefusesWhatIsNoSystem) {
  EXPECT_THAT(refusal_of("", "-"), StartsWith("<stdin>:1:1: expected a system"));
  EXPECT_THAT(refusal_of("\nformat: x", "w.yaml"), StartsWith("w.yaml:2:1: expected a system"));
  EXPECT_THAT(refusal_of(sample("system.koat"), "A.ARI"), StartsWith("A.ARI:"));
}

TEST(ToAri, KeepsLocationsNamesLinesAndTheInitialCondition) {
  const System system = parse_system(to_ari(parse_system(sample("system.ari"), "-")), "-");
  EXPECT_THAT(system.variables, ElementsAre("x", "y"));
  EXPECT_EQ(system.locations.at(0).line, 3);
  EXPECT_EQ(system.locations.at(1).name, "the loop");
  EXPECT_EQ(system.rules.at(0).line, 8);
  EXPECT_EQ(system.rules.at(1).line, 7);
  EXPECT_EQ(shown(system.initial), "(> x0 (* 2 l0))");
}

TEST(ToAri, KeepsNamesThatClashOrThatNoRuleUses) {
  System system;
  system.locations = {{"done", 0}, {"f", 2}, {"g", 3}};
  system.variables = {"done", "any.0", "a[1]"};
  system.rules = {{1, 2, {Sort::Int}, {}, {Term::local(0), Term::current(0), Term::current(1)}}};
  EXPECT_EQ(parse_system(to_ari(system), "-").variables, system.variables);
  EXPECT_EQ(first_rule(to_ari(system)), "l0 x0 x1 if true");
}

TEST(ToAri, WritesSharedSubtermsOnce) {
  System system = parse_system(ari("(rule (f x y) (f x y))"), "-");
  Term sum = Term::current(0);
  for (int i = 0; i < 16; ++i) sum = Term::apply(Op::Add, {sum, sum});
  system.rules[0].updates = {sum, Term::apply(Op::Sub, {sum})};
  const std::string text = to_ari(system);
  EXPECT_LT(text.size(), 1000);
  const Rule rule = parse_system(text, "-").rules.at(0);
  EXPECT_TRUE(rule.guard.is_true() && rule.locals.empty());
  EXPECT_EQ(evaluate(rule.updates.at(1), [](Variable) { return 1; }), -65536);
}

}  // namespace
}  // namespace haltcert::testing

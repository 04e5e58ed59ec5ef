// Terms, files and child processes.
#include <filesystem>
#include <stdexcept>

#include "tests/witness-format/helpers.hpp"

namespace haltcert::testing {
namespace {

Integer constant_value(const Term& term) {
  return evaluate(term, [](Variable) { return 0; });
}

Term on_numerals(Op op, int left, int right) {
  return Term::apply(op, {Term::numeral(left), Term::numeral(right)});
}

TEST(Terms, RemainderIsNeverNegative) {
  for (int dividend = -7; dividend <= 7; ++dividend) {
    for (const int divisor : {-3, -1, 2, 5}) {
      const Integer quotient = constant_value(on_numerals(Op::Div, dividend, divisor));
      const Integer remainder = constant_value(on_numerals(Op::Mod, dividend, divisor));
      EXPECT_EQ(Integer(quotient * divisor + remainder), dividend);
      EXPECT_TRUE(remainder >= 0 && remainder < std::abs(divisor));
    }
  }
}

TEST(Terms, DivisionByZeroThrowsOnlyWhereItIsReached) {
  const Term bad = Term::apply(Op::Gt, {on_numerals(Op::Div, 1, 0), Term::numeral(0)});
  const Term no = Term::boolean(false);
  EXPECT_THROW(constant_value(bad), std::domain_error);
  EXPECT_THROW(constant_value(Term::apply(Op::Or, {no, bad})), std::domain_error);
  EXPECT_EQ(constant_value(Term::apply(Op::And, {no, bad})), 0);
  EXPECT_EQ(constant_value(Term::apply(Op::Implies, {no, bad})), 1);
  EXPECT_EQ(constant_value(Term::apply(Op::Ite, {no, bad, Term()})), 1);
}

TEST(Terms, AreSortChecked) {
  const Term x = Term::current(0);
  EXPECT_THROW(Term::apply(Op::Add, {x, Term()}), InputError);
  EXPECT_THROW(Term::apply(Op::Eq, {x, Term()}), InputError);
  EXPECT_THROW(Term::apply(Op::Ite, {Term(), x, Term()}), InputError);
  EXPECT_THROW(Term::apply(Op::Lt, {x, x, x}), InputError);
  EXPECT_THROW(Term::apply(Op::Exists, {x, Term()}), InputError);
  EXPECT_THROW(conjunction({x}), InputError);
}

TEST(Terms, WalksAreLinearInTheSharedSize) {
  Term term = Term::current(0);
  for (int i = 0; i < 200; ++i) term = Term::apply(Op::Add, {term, term});
  EXPECT_EQ(subterms({term}).size(), 201);
  EXPECT_EQ(free_variables(term).size(), 1);
  const Term closed = substitute(term, [](const Term&) { return Term::numeral(1); });
  EXPECT_EQ(constant_value(closed), Integer(Integer(1) << 200));
}

TEST(Terms, SubstitutionLeavesBoundVariablesAlone) {
  const Term bound = Term::variable({Role::Bound, 0});
  const Term formula =
      Term::apply(Op::Forall, {bound, Term::apply(Op::Lt, {bound, Term::current(0)})});
  EXPECT_EQ(shown(substitute(formula, [](const Term&) { return Term::numeral(-2); })),
            "(forall ((b0 Int)) (< b0 (- 2)))");
  EXPECT_EQ(free_variables(formula).size(), 1);
}

TEST(Terms, HaveALimitedDepth) {
  // The lower half is freed separately, since a sanitizer's stack frames are large.
  Term lower_half = Term::current(0);
  while (lower_half.depth() < Term::max_depth / 2) lower_half = Term::apply(Op::Abs, {lower_half});
  Term term = lower_half;
  while (term.depth() < Term::max_depth) term = Term::apply(Op::Abs, {term});
  EXPECT_THROW(Term::apply(Op::Abs, {term}), InputError);
}

TEST(Files, HashIsSha256) {
  EXPECT_EQ(sha256_hex("abc"), "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
}

TEST(Files, WritingReplacesTheContentAndLeavesNothingElse) {
  namespace fs = std::filesystem;
  Scratch scratch;
  fs::create_symlink(scratch.write("file", "old and long"), scratch.path("link"));
  fs::create_directory(scratch.path("folder"));
  write_file(scratch.path("link"), "new");
  EXPECT_EQ(read_file(scratch.path("file")), "new");
  EXPECT_THAT(refusal([&] { scratch.write("folder", ""); }), HasSubstr("folder: cannot write"));
  EXPECT_EQ(std::distance(fs::directory_iterator(scratch.path("")), {}), 3);
}

TEST(Files, ErrorsNameThePathAndTheCause) {
  const Scratch scratch;
  EXPECT_THAT(refusal([&] { read_file(scratch.path("x")); }), HasSubstr("x: cannot read: No such"));
  EXPECT_THAT(refusal([&] { read_file(scratch.path("")); }), HasSubstr("Is a directory"));
  EXPECT_THAT(refusal([] { read_file("/dev/zero"); }), HasSubstr("limit of 64 MiB"));
}

TEST(Files, TextBecomesUtf8) {
  using std::string_literals::operator""s;
  EXPECT_EQ(decode_text("a\r\nb\rc"), "a\nb\nc");
  EXPECT_EQ(decode_text("\xE9t\xE9"), "été");
  EXPECT_EQ(decode_text("été 😀"), "été 😀");
  EXPECT_EQ(decode_text("\xFF\xFE\x3D\xD8\x00\xDE"s), "😀");
  EXPECT_THAT(refusal([] { decode_text("\xFF\xFEx"); }), HasSubstr("UTF-16LE"));
}

TEST(Processes, PassMoreThanAPipeHolds) {
  const std::string text = repeated("0123456789", 100000);
  EXPECT_TRUE(run_process({"cat"}, text).out == text);
  EXPECT_EQ(run_process({"true"}, text).exit_code, 0);
}

TEST(Processes, ReportHowTheyEnded) {
  const ProcessResult result = run_process({"sh", "-c", "echo out; echo err >&2; exit 7"});
  EXPECT_EQ(result.out + result.err, "out\nerr\n");
  EXPECT_EQ(result.exit_code, 7);
  EXPECT_EQ(run_process({"sh", "-c", "kill -9 $$"}).exit_code, 128 + 9);
  EXPECT_THAT(refusal([] { run_process({"/no/such/tool"}); }), HasSubstr("cannot run /no/such"));
  EXPECT_THAT(refusal([] { find_tool("no-such-tool"); }), HasSubstr("cannot find no-such-tool"));
}

TEST(Processes, EndAtTheDeadline) {
  for (const char* script : {"sleep 1000", "exec >&- 2>&-; sleep 1000"}) {
    const auto deadline = Clock::now() + std::chrono::milliseconds(50);
    EXPECT_TRUE(run_process({"sh", "-c", script}, "", deadline).timed_out) << script;
  }
}

}  // namespace
}  // namespace haltcert::testing

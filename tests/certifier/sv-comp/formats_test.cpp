#include "support/error.hpp"
#include "tests/certifier/sv-comp/support.hpp"
#include "witness-format/sv-comp/task.hpp"

namespace haltcert::svcomp::testing {
namespace {

std::string read_error(const std::string& text) {
  try {
    parse_sv_witness(text, "w");
  } catch (const InputError& error) {
    return error.what();
  }
  return "no error";
}

TEST(SvYaml, KeepsAwkwardTextThroughWritingAndReading) {
  const std::string file = "a: b's \"#1\"\n.c";
  const std::string expression = R"(\at(x, AnyPrev) > x && c != '#')";
  const SvWitness written{{file, "00ff", termination_property, Integers::Ilp32},
                          InvariantSet{{{true, true, {7, 3}, expression}}}};
  const SvWitness read = parse_sv_witness(to_text(written), "w");
  EXPECT_EQ(read.task.program_file, file);
  EXPECT_EQ(read.task.data_model, Integers::Ilp32);
  const Invariant& invariant = std::get<InvariantSet>(read.content).invariants.at(0);
  EXPECT_EQ(invariant.expression, expression);
  EXPECT_EQ(invariant.position, (Position{7, 3}));
  EXPECT_TRUE(invariant.at_loop && invariant.is_transition);
}

TEST(SvYaml, ReadsSegmentsSavedOnWindows) {
  std::string text = "\xEF\xBB\xBF";
  for (const char character : violation_sequence({waypoint("avoid", "branching", 2, "true"),
                                                  waypoint("follow", "assumption", 3, "x == 1"),
                                                  waypoint("cycle", "function_enter", 4, "", 9)})) {
    text += character == '\n' ? "\r\n" : std::string(1, character);
  }
  const auto sequence = std::get<ViolationSequence>(parse_sv_witness(text, "w").content);
  EXPECT_EQ(sequence.stem.at(0).avoid.size(), 1U);
  EXPECT_EQ(sequence.stem.at(0).pass.constraint, "x == 1");
  EXPECT_EQ(sequence.cycle.at(0).pass.position, (Position{4, 9}));
}

TEST(SvYaml, NamesThePlaceAndCauseOfEachFault) {
  const std::string cycle = waypoint("cycle", "branching", 2, "true");
  const std::string follow = waypoint("follow", "branching", 2, "true");
  const std::vector<std::pair<std::string, std::string>> cases{
      {" \n", "w: the file is empty"},
      {"- [a", "w:1: not YAML"},
      {"hello", "w:1: an SV-COMP witness is a list"},
      {"format: haltcert-witness", "w:1: this is no SV-COMP witness"},
      {"- 5", "w:1: expected a mapping"},
      {"- entry_type: poem", "w:1: unknown entry_type 'poem'"},
      {"- entry_type: invariant_set", "w:1: the key 'content' is missing"},
      {invariant_set({}) + "  content: []", "w:3: the key 'content' occurs twice"},
      {invariant_set({}) + "---\n" + invariant_set({}), "w: expected one YAML document"},
      {invariant_set({}) + "  metadata: {format_version: 3.0}", "w:3: format_version '3.0' is not"},
      {invariant_set({}) + "  metadata: {format_version: 2.x}", "w:3: format_version '2.x' is not"},
      {invariant_set({}) + "  metadata: {format_version: [2]}", "w:3: 'format_version' must be"},
      {invariant_set({}) + "  metadata: {task: {language: Java}}", "w:3: language 'Java' is not"},
      {invariant_set({}) + "  metadata: {task: {data_model: IP16}}", "w:3: data_model 'IP16' is"},
      {invariant_set({}) + invariant_set({}) + "  metadata: {task: {specification: G ! overflow}}",
       "w:5: the witness is for another property"},
      {invariant_set({"  - invariant: {type: loop_invariant, format: acsl_expression}"}),
       "w:3: format 'acsl_expression' is not"},
      {invariant_set({"  - invariant: {type: loop_invariant, location: {file_name: a/b.h}}"}),
       "w:3: a place in another file"},
      {invariant_set({claim("hunch", 1, "1")}), "w:3: unknown invariant type 'hunch'"},
      {invariant_set({claim("loop_invariant", -1, "1")}), "w:3: 'line' must be a positive number"},
      {violation_sequence({follow}), "w:3: no segment has the action 'cycle'"},
      {violation_sequence({cycle, follow}), "w:6: a follow segment cannot come after"},
      {violation_sequence({cycle + cycle}), "w:5: a cycle waypoint must be the last"},
      {violation_sequence({waypoint("avoid", "branching", 2, "true")}), "w:4: a segment must end"},
      {violation_sequence({waypoint("follow", "target", 2, "")}), "w:4: a target waypoint"},
      {violation_sequence({cycle}) + invariant_set({}),
       "w:5: a violation_sequence must be the only"},
  };
  for (const auto& [text, message] : cases) EXPECT_TRUE(says(read_error(text), {message}));
}

TEST(SvYaml, ReadsAcslOnlyWhereItAgreesWithC) {
  const auto with = [](const std::string& value, const std::string& format) {
    return read_error(violation_sequence(
        {"    - waypoint: {action: cycle, type: function_return, location: {line: 1}, "
         "constraint: {value: '" +
         value + "', format: " + format + "}}\n"}));
  };
  EXPECT_EQ(with(R"(\result >= -1)", "acsl_expression"), "no error");
  EXPECT_TRUE(says(with(R"(0 < \result < 9)", "acsl_expression"), {"w:4: format 'acsl_expr"}));
  EXPECT_TRUE(says(with(R"(\result == 1)", "smt2"), {"w:4: format 'smt2' is not supported"}));
}

TEST(SvFormats, KnowTheSpellingsOfTermination) {
  for (const char* text : {termination_property, "CHECK(init(main()),LTL(F end))\n", "F end",
                           "LTL(F end)", "TERMINATION", "../properties/termination.prp"}) {
    EXPECT_TRUE(names_termination(text)) << text;
  }
  for (const char* text : {"CHECK( init(main()), LTL(G ! call(send())) )", "G ! end", "F ! end",
                           "CHECK( init(start()), LTL(F end) )", "termination/unreach-call.prp"}) {
    EXPECT_FALSE(names_termination(text)) << text;
  }
}

TEST(SvFormats, WriteAnyFileNameAsText) {
  const std::vector<std::pair<std::string, std::string>> names{
      {"caf\xE9.c", "caf\xEF\xBF\xBD.c"}, {"\xC0\xAF", "\xEF\xBF\xBD\xEF\xBF\xBD"}, {"yes", "yes"}};
  for (const auto& [bytes, text] : names) {
    for (const SvWitness& witness : {SvWitness{{bytes, "00"}, InvariantSet{}},
                                     SvWitness{{bytes, "00"}, ViolationGraph{{{"a"}}}}}) {
      EXPECT_NE(to_text(witness).find(text), std::string::npos);
      EXPECT_EQ(parse_sv_witness(to_text(witness), "w").task.program_file, text);
    }
  }
  const std::string yaml =
      to_text({{"yes", "00"}, InvariantSet{{{true, false, {1}, "no", "", "on"}}}});
  EXPECT_TRUE(
      says(yaml, {"- ", "- \"yes\"", "\"yes\": \"00\"", "value: 'no'", "function: \"on\""}));
  EXPECT_EQ(parse_sv_witness(to_text({{"a\xEF\xBF\xBE"}, ViolationGraph{{{"a"}}}}), "w")
                .task.program_file,
            "a?");
}

TEST(SvYaml, RefusesAliasesThatExpandBeyondTheLimit) {
  std::string text =
      "- entry_type: invariant_set\n  content:\n  - &a {invariant: {type: "
      "loop_invariant, location: {line: 1}, value: " +
      std::string(100'000, '1') + "}}\n";
  for (int i = 0; i < 1000; ++i) text += "  - *a\n";
  EXPECT_TRUE(says(read_error(text), {"w:", "aliases"}));
}

TEST(SvGraphml, KeepsAwkwardTextThroughWritingAndReading) {
  const ViolationGraph graph{{{"a"}, {"b", false, true, "x < 1 && y > 2"}},
                             {{.source = 0, .target = 1, .start_line = 4, .control = false}}};
  const SvWitness read = parse_sv_witness(to_text({{"<a&b>\x01.c"}, graph}), "w");
  EXPECT_EQ(read.task.program_file, "<a&b>?.c");
  const auto& copy = std::get<ViolationGraph>(read.content);
  EXPECT_EQ(copy.nodes.at(1).invariant, "x < 1 && y > 2");
  EXPECT_TRUE(copy.nodes.at(1).is_cycle_head);
  EXPECT_EQ(copy.edges.at(0).start_line, 4U);
  EXPECT_EQ(copy.edges.at(0).control, false);
}

TEST(SvGraphml, RefusesEntitiesWithoutReadingThem) {
  Scratch scratch;
  const std::string outside = scratch.write("outside.txt", "true");
  const std::string body = graphml({"<node id='a'><data key='entry'>&e;</data></node>"});
  for (const std::string& declaration :
       {"[<!ENTITY e SYSTEM '" + outside + "'>]", "SYSTEM '" + outside + "'",
        std::string("[<!ENTITY e 'true'>]")}) {
    EXPECT_TRUE(says(read_error("<!DOCTYPE graphml " + declaration + ">" + body),
                     {"w: a witness must not have a DOCTYPE"}));
  }
}

TEST(SvGraphml, NamesThePlaceAndCauseOfEachFault) {
  const std::string entry = node("a", "entry=true");
  const std::vector<std::pair<std::string, std::string>> cases{
      {"<graphml>\n<graph>", "w:2: not XML"},
      {"<html/>", "w: expected a <graphml> element"},
      {graphml({node("a")}), "w: expected one entry node, found 0"},
      {graphml({entry, entry}), "w:3: the node 'a' occurs twice"},
      {graphml({entry, edge("a", "b", "")}), "w:3: the edge's target 'b' is no node"},
      {graphml({entry, edge("a", "a", "startline=x")}), "w:3: 'startline' must be a number"},
      {graphml({entry, edge("a", "a", "control=yes")}), "w:3: 'control' must be condition-true"},
      {graphml({"<data key='witness-type'>correctness_witness</data>"}), "w:1: witness-type is"},
      {graphml({"<data key='sourcecodelang'>Java</data>"}), "w:1: sourcecodelang is 'Java'"},
      {graphml({"<data key='witness-format-version'>3.0</data>"}), "w:1: witness-format-version"},
      {graphml({"<data key='specification'>G valid-free</data>"}), "w:1: the witness is for anot"},
  };
  for (const auto& [text, message] : cases) EXPECT_TRUE(says(read_error(text), {message}));
}

}  // namespace
}  // namespace haltcert::svcomp::testing

#include "prover/report/proof_page.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <set>
#include <sstream>

#include "prover/report/drawing.hpp"
#include "prover/report/html.hpp"
#include "support/error.hpp"
#include "support/files.hpp"

namespace haltcert::explain {
namespace {

constexpr std::size_t kMostNodesAtAGlance = 40;
constexpr std::size_t kLongestSourceBesideGraph = 1'500;
constexpr std::size_t kLongestUnfoldedSource = 50'000;
constexpr std::size_t kQueryBytesPerPage = 32 << 20;

std::string facts_html(const std::vector<Fact>& facts) {
  if (facts.empty()) return "";
  std::string html = "<dl class=\"facts scroll\">\n";
  for (const auto& [label, formula] : facts) {
    html += fmt::format("<dt>{}</dt><dd>{}</dd>\n", escaped(label), escaped(formula));
  }
  return html + "</dl>\n";
}

std::string story_html(const Story& story) {
  std::string html;
  for (const auto& [sentence, facts, origin] : story) {
    html += fmt::format("<p>{}{}</p>\n{}", escaped(sentence),
                        origin.empty() ? "" : " <span class=\"faint\">[" + origin + "]</span>",
                        facts_html(facts));
  }
  return html;
}

std::string folded(std::string_view summary, std::string_view html) {
  return fmt::format("<details><summary>{}</summary>{}</details>\n", escaped(summary), html);
}

std::string section(std::string_view id, std::string_view heading, std::string_view html) {
  return fmt::format("<section id=\"{}\">\n<h2>{}</h2>\n{}</section>\n", id, heading, html);
}

class ProofPage {
 public:
  ProofPage(const System& system, const WitnessFile& file, const Audit& audit)
      : system_(system), file_(file), audit_(audit), places_(file.places(system)) {}

  [[nodiscard]] std::string html() const {
    const std::string argument =
        section("argument", audit_.valid() ? "Argument" : "What the witness claims, unconfirmed",
                file_.witness ? story_html(tell(system_, *file_.witness))
                              : "<p>The witness is malformed, so it has no argument to tell.</p>");
    // A short program stands beside its graph, where a click on a rule shows its line at once.
    const bool beside = audit_.valid() && system_.source.size() <= kLongestSourceBesideGraph;
    const std::string listing = section("source", "Source", source());
    return html_page(fmt::format("{}: {}", audit_.answer, system_.file),
                     fmt::format("{}<div class=\"columns\">\n<div>{}{}{}</div>\n{}</div>\n{}{}{}",
                                 header(), failure(), argument, beside ? listing : "",
                                 section("graph", "Control-flow graph", graphs()),
                                 section("obligations", "Obligations", obligations()),
                                 beside ? "" : listing, section("witness", "Witness", witness())));
  }

 private:
  [[nodiscard]] std::string header() const {
    const char* tone = audit_.valid() ? "good" : audit_.answer == "INVALID" ? "bad" : "open";
    std::string claim = "The witness proves nothing about ";
    if (audit_.valid()) {
      claim = file_.witness->verdict == Verdict::Terminating ? "YES, it always stops: "
                                                             : "NO, it can run for ever: ";
    } else if (audit_.answer == "UNKNOWN") {
      claim = "The check was not completed for ";
    }
    const auto& all = audit_.obligations;
    std::string lines = fmt::format(
        "<p>{} of {} obligations proved by haltcert-check.</p>\n",
        std::count_if(all.begin(), all.end(), std::mem_fn(&AuditedObligation::proved)), all.size());
    if (all.empty()) lines.clear();
    if (!audit_.valid()) lines = fmt::format("<p>{}</p>\n", escaped(audit_.reason));
    for (const std::string& note : audit_.notes) {
      lines += fmt::format("<p class=\"faint\">Note: {}</p>\n", escaped(note));
    }
    return fmt::format(
        "<header class=\"{}\">\n<h1>{} {}{}</h1>\n{}<nav><a href=\"#argument\">Argument</a> "
        "<a href=\"#graph\">Graph</a> <a href=\"#obligations\">Obligations</a> "
        "<a href=\"#source\">Source</a> <a href=\"#witness\">Witness</a></nav>\n</header>\n",
        tone, badge(audit_.answer, tone), claim,
        escaped(std::filesystem::path(system_.file).filename().string()), lines);
  }

  [[nodiscard]] std::string failure() const {
    const auto story = tell_refutations(places_, audit_);
    return story.empty() ? "" : section("counterexample", "Counterexample", story_html(story));
  }

  [[nodiscard]] std::string graphs() const {
    std::vector<std::string> refuted;
    for (const AuditedObligation& obligation : audit_.obligations) {
      if (!obligation.refuted()) continue;
      refuted.insert(refuted.end(), obligation.locations.begin(), obligation.locations.end());
    }
    const Witness witness = file_.witness.value_or(Witness{});
    const FlowGraph graph = flow_graph(system_, witness, refuted);
    std::string legend = R"(<p class="legend faint"><span class="cut box">cut point</span> )";
    if (!refuted.empty()) legend += R"(<span class="refuted box">in a refuted obligation</span> )";
    if (witness.verdict == Verdict::Nonterminating) {
      legend += R"(<span class="stem">paths of the stem</span> )"
                R"(<span class="cycle">paths within the recurrent set</span>)";
    }
    legend += "</p>\n";

    const FlowGraph overview = between_cut_points(graph);
    if (graph.nodes.size() <= kMostNodesAtAGlance || overview.nodes.empty() ||
        overview.nodes.size() == graph.nodes.size()) {
      return picture(graph, "all") + legend;
    }
    return fmt::format(
        "<p class=\"faint\">The {} cut points and the steps between them.</p>\n{}{}{}",
        overview.nodes.size(), picture(overview, "cuts"), legend,
        folded(fmt::format("All {} locations", graph.nodes.size()), picture(graph, "all")));
  }

  [[nodiscard]] std::string picture(const FlowGraph& graph, const std::string& id) const {
    const bool named = file_.witness && file_.witness->variables.size() >= system_.variables.size();
    try {
      return fmt::format(
          "<div class=\"picture\" tabindex=\"0\">{}</div>\n",
          to_svg(to_dot(graph, named ? file_.witness->variables : system_.variables, id)));
    } catch (const InputError& error) {
      // The rest of the page is still worth having.
      return fmt::format("<p>Graphviz did not draw this graph: {}</p>\n", escaped(error.what()));
    }
  }

  [[nodiscard]] std::string obligations() const {
    if (audit_.obligations.empty()) return "<p>No obligation was put to a solver.</p>\n";
    std::string rows;
    std::size_t budget = kQueryBytesPerPage;
    std::size_t number = 0;
    for (const AuditedObligation& obligation : audit_.obligations) {
      ++number;
      const char* tone = obligation.proved() ? "good" : obligation.refuted() ? "bad" : "open";
      rows += fmt::format(
          "<tr>{}<td class=\"word\">{}</td><td>{}</td>{}<td>{}</td>{}<td>{}</td></tr>\n",
          number_cell(static_cast<double>(number), std::to_string(number)),
          escaped(obligation.name), escaped(places_.path(obligation.locations)),
          number_cell(static_cast<double>(obligation.argument),
                      obligation.argument == 0 ? "" : std::to_string(obligation.argument)),
          badge(obligation.result, tone),
          number_cell(obligation.seconds, fmt::format("{:.3f}", obligation.seconds)),
          query(obligation, budget));
    }
    return "<p class=\"faint\">A step leads from one cut point to the next. It is live if the "
           "invariant allows it and no earlier argument has set it aside.</p>\n" +
           sortable_table(
               "obligation-table",
               R"(<th class="number">#</th><th>Obligation</th><th>Locations</th>)"
               R"(<th class="number">Argument</th><th>Result</th>)"
               R"(<th class="number">Seconds</th><th class="unsorted">Claim and query</th>)",
               rows);
  }

  // The query of a refuted obligation is shown whatever its size.
  static std::string query(const AuditedObligation& obligation, std::size_t& budget) {
    if (obligation.query_file.empty()) return escaped(obligation.counterexample);
    const std::size_t size = std::filesystem::file_size(obligation.query_file);
    if (size > budget && !obligation.refuted()) {
      return escaped(obligation.statement) +
             " <span class=\"faint\">(too large; see haltcert-check --export)</span>";
    }
    budget -= std::min(size, budget);
    return folded(obligation.statement,
                  "<pre>" + escaped(read_file(obligation.query_file)) + "</pre>");
  }

  [[nodiscard]] std::string source() const {
    std::set<std::size_t> cut_lines;
    if (file_.witness) {
      for (const std::string& name : file_.witness->cutpoints) cut_lines.insert(places_.line(name));
    }
    std::istringstream lines(system_.source);
    std::string listing = "<ol class=\"source scroll\">\n";
    std::size_t number = 0;
    for (std::string line; std::getline(lines, line);) {
      ++number;
      listing += fmt::format("<li id=\"L{}\"{}>{}</li>\n", number,
                             cut_lines.contains(number) ? " class=\"cut\"" : "", escaped(line));
    }
    listing += "</ol>\n";
    return identity(system_.file, system_.sha256) +
           (system_.source.size() > kLongestUnfoldedSource
                ? folded(fmt::format("{} lines", number), listing)
                : listing);
  }

  [[nodiscard]] std::string witness() const {
    return identity(file_.name, sha256_hex(file_.bytes)) +
           folded("YAML", "<pre class=\"scroll\">" + escaped(decode_text(file_.bytes)) + "</pre>");
  }

  static std::string identity(const std::string& name, const std::string& sha256) {
    return fmt::format("<p class=\"faint\">{}, SHA-256 <code>{}</code></p>\n", escaped(name),
                       sha256);
  }

  const System& system_;
  const WitnessFile& file_;
  const Audit& audit_;
  Places places_;
};

}  // namespace

std::string proof_page(const System& system, const WitnessFile& file, const Audit& audit) {
  return ProofPage(system, file, audit).html();
}

}  // namespace haltcert::explain

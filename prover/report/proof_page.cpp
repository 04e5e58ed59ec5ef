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
#include "support/text.hpp"

namespace haltcert::explain {
namespace {

constexpr std::size_t most_nodes_at_a_glance = 40;
constexpr std::size_t longest_source_beside_graph = 1'500;
constexpr std::size_t longest_unfolded_source = 50'000;
constexpr std::size_t query_bytes_per_page = 32 << 20;

std::string facts_html(const std::vector<Fact>& facts) {
  if (facts.empty()) return "";
  std::string html = "<dl class=\"facts scroll\">\n";
  for (const auto& [label, formula] : facts) {
    html += fmt::format("<dt>{}</dt><dd>{}</dd>\n", escaped(label), escaped(formula));
  }
  return html + "</dl>\n";
}

std::string description_html(const Description& description) {
  std::string html;
  for (const auto& [sentence, facts, origin] : description) {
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
  ProofPage(const System& system, const WitnessFile& file, const CheckReport& checked,
            Clock::time_point layout_deadline)
      : system_(system),
        file_(file),
        checked_(checked),
        location_names_(file.location_names(system)),
        layout_deadline_(layout_deadline) {}

  [[nodiscard]] PageParts parts() const {
    const std::string argument =
        section("argument", checked_.valid() ? "Argument" : "What the witness claims, unconfirmed",
                file_.witness ? description_html(describe(system_, *file_.witness))
                              : "<p>The witness is malformed, so it has no argument to tell.</p>");
    // A short program stands beside its graph, where a click on a rule shows its line at once.
    const bool beside = checked_.valid() && system_.source.size() <= longest_source_beside_graph;
    const std::string listing = section("source", "Source", source());
    return {summary(),
            fmt::format("<div class=\"columns\">\n<div>{}{}{}</div>\n{}</div>\n{}{}{}", failure(),
                        argument, beside ? listing : "",
                        section("graph", "Control-flow graph", graphs()),
                        section("obligations", "Obligations", obligations()), beside ? "" : listing,
                        section("witness", "Witness", witness()))};
  }

 private:
  [[nodiscard]] std::string summary() const {
    const auto& all = checked_.obligations;
    std::string lines = fmt::format(
        "<p>{} of {} obligations proved by haltcert-check.</p>\n",
        std::count_if(all.begin(), all.end(), std::mem_fn(&ObligationResult::proved)), all.size());
    if (all.empty()) lines.clear();
    if (!checked_.valid()) lines = fmt::format("<p>{}</p>\n", escaped(checked_.reason));
    for (const std::string& note : checked_.notes) {
      lines += fmt::format("<p class=\"faint\">Note: {}</p>\n", escaped(note));
    }
    return lines +
           "<nav><a href=\"#argument\">Argument</a> "
           "<a href=\"#graph\">Graph</a> <a href=\"#obligations\">Obligations</a> "
           "<a href=\"#source\">Source</a> <a href=\"#witness\">Witness</a></nav>\n";
  }

  [[nodiscard]] std::string failure() const {
    const auto description = describe_refutations(location_names_, checked_);
    return description.empty()
               ? ""
               : section("counterexample", "Counterexample", description_html(description));
  }

  [[nodiscard]] std::string graphs() const {
    std::vector<std::string> refuted;
    for (const ObligationResult& obligation : checked_.obligations) {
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
    if (graph.nodes.size() <= most_nodes_at_a_glance || overview.nodes.empty() ||
        overview.nodes.size() == graph.nodes.size()) {
      return picture(graph, "all") + legend;
    }
    return fmt::format(
        "<p class=\"faint\">The {} cut points and the steps between them.</p>\n{}{}{}",
        overview.nodes.size(), picture(overview, "cuts"), legend,
        folded(fmt::format("All {} locations", graph.nodes.size()), picture(graph, "all")));
  }

  [[nodiscard]] std::string picture(const FlowGraph& graph, const std::string& id) const {
    try {
      return fmt::format("<div class=\"picture\" tabindex=\"0\">{}</div>\n",
                         to_svg(to_dot(graph, system_.variables, id), layout_deadline_));
    } catch (const InputError& error) {
      // The rest of the page is still worth having.
      return fmt::format("<p>Graphviz did not draw this graph: {}</p>\n", escaped(error.what()));
    }
  }

  [[nodiscard]] std::string obligations() const {
    if (checked_.obligations.empty()) return "<p>No obligation was put to a solver.</p>\n";
    std::string rows;
    std::size_t budget = query_bytes_per_page;
    std::size_t number = 0;
    for (const ObligationResult& obligation : checked_.obligations) {
      ++number;
      const char* tone = obligation.proved() ? "good" : obligation.refuted() ? "bad" : "open";
      rows += fmt::format(
          "<tr>{}<td class=\"word\">{}</td><td>{}</td>{}<td>{}</td>{}<td>{}</td></tr>\n",
          number_cell(static_cast<double>(number), std::to_string(number)),
          escaped(obligation.name), escaped(location_names_.path(obligation.locations)),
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
  static std::string query(const ObligationResult& obligation, std::size_t& budget) {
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
      for (const std::string& name : file_.witness->cutpoints) {
        cut_lines.insert(location_names_.line(name));
      }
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
           (system_.source.size() > longest_unfolded_source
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
  const CheckReport& checked_;
  LocationNames location_names_;
  Clock::time_point layout_deadline_;
};

}  // namespace

PageParts proof_page(const System& system, const WitnessFile& file, const CheckReport& checked,
                     Clock::time_point layout_deadline) {
  return ProofPage(system, file, checked, layout_deadline).parts();
}

}  // namespace haltcert::explain

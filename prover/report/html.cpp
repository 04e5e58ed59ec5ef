#include "prover/report/html.hpp"

#include <fmt/core.h>

#include "explain_assets.hpp"
#include "support/text.hpp"

namespace haltcert::explain {

std::string escaped(std::string_view text) {
  std::string html;
  html.reserve(text.size());
  for (const char c : valid_utf8(text)) {
    switch (c) {
      case '&':
        html += "&amp;";
        break;
      case '<':
        html += "&lt;";
        break;
      case '>':
        html += "&gt;";
        break;
      case '"':
        html += "&quot;";
        break;
      case '\'':
        html += "&#39;";
        break;
      case '\0':
        html += "&#xFFFD;";
        break;
      default:
        html += c;
    }
  }
  return html;
}

std::string html_page(const std::string& title, const std::string& body) {
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{}">
<title>{}</title>
<style>
{}</style>
</head>
<body>
{}<footer>Made by haltcert {}</footer>
<script>
{}</script>
</body>
</html>
)",
                     "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'",
                     escaped(title), style, body, HALTCERT_VERSION, script);
}

std::string badge(std::string_view word, std::string_view tone) {
  return fmt::format(R"(<span class="badge {}">{}</span>)", tone, escaped(word));
}

std::string number_cell(double value, std::string_view text) {
  return fmt::format(R"(<td class="number" data-value="{}">{}</td>)", value, escaped(text));
}

std::string sortable_table(std::string_view id, std::string_view head, std::string_view rows) {
  return fmt::format(
      "<div class=\"scroll\"><table id=\"{}\" class=\"sortable\">\n<thead><tr>{}</tr></thead>\n"
      "<tbody>\n{}</tbody></table></div>\n",
      id, head, rows);
}

}  // namespace haltcert::explain

#include "prover/commands/batch/cactus.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace haltcert {
namespace {

constexpr double plot_left = 64;
constexpr double plot_right = 620;
constexpr double plot_top = 12;
constexpr double plot_bottom = 280;
constexpr double shortest_time = 0.001;

double decades_of(double seconds) {
  return std::log10(std::max(seconds, shortest_time));
}

// The first of 1, 2, 5, 10, 20, ... that divides the axis into at most eight parts.
std::size_t tick_distance(std::size_t count) {
  for (std::size_t power = 1;; power *= 10) {
    for (const std::size_t factor : {1, 2, 5}) {
      if (8 * factor * power >= count) return factor * power;
    }
  }
}

// Problems across; seconds upwards, logarithmic.
class CactusAxes {
 public:
  CactusAxes(std::size_t problems, double shortest, double longest)
      : problems_(problems),
        low_(static_cast<int>(std::floor(decades_of(shortest)))),
        high_(std::max(low_ + 1, static_cast<int>(std::ceil(decades_of(longest))))) {}

  [[nodiscard]] std::string grid() const {
    std::string svg;
    for (int decade = low_; decade <= high_; ++decade) {
      svg += fmt::format(
          R"(<line x1="{0}" x2="{1}" y1="{2:.1f}" y2="{2:.1f}"/>)"
          R"(<text x="{0}" y="{2:.1f}" dx="-8" dy="4" text-anchor="end">{3:g} s</text>)",
          plot_left, plot_right, y(decade), std::pow(10.0, decade));
    }
    for (std::size_t count = 0; count <= problems_; count += tick_distance(problems_)) {
      svg += fmt::format(R"(<line x1="{0:.1f}" x2="{0:.1f}" y1="{1}" y2="{2}"/>)"
                         R"(<text x="{0:.1f}" y="{2}" dy="18" text-anchor="middle">{3}</text>)",
                         x(count), plot_top, plot_bottom, count);
    }
    return svg + fmt::format(R"(<text x="{}" y="{}" dy="38" text-anchor="middle">)"
                             "problems solved within the time</text>\n",
                             (plot_left + plot_right) / 2, plot_bottom);
  }

  // Each problem is one level stretch, so that even a single one shows.
  [[nodiscard]] std::string curve(const std::vector<double>& sorted, const char* style) const {
    std::string points;
    for (std::size_t i = 0; i < sorted.size(); ++i) {
      points +=
          fmt::format("{0:.1f},{2:.1f} {1:.1f},{2:.1f} ", x(i), x(i + 1), y(decades_of(sorted[i])));
    }
    return fmt::format("<polyline class=\"{}\" points=\"{}\"/>\n", style, points);
  }

 private:
  [[nodiscard]] double x(std::size_t count) const {
    return std::lerp(plot_left, plot_right,
                     static_cast<double>(count) / static_cast<double>(problems_));
  }
  [[nodiscard]] double y(double decades) const {
    return std::lerp(plot_bottom, plot_top, (decades - low_) / (high_ - low_));
  }

  std::size_t problems_;
  int low_;
  int high_;
};

}  // namespace

std::string cactus_plot(std::vector<double> total, std::vector<double> search) {
  std::sort(total.begin(), total.end());
  std::sort(search.begin(), search.end());
  const CactusAxes axes(total.size(), search.front(), total.back());
  return fmt::format(
      R"(<svg class="cactus" viewBox="0 0 640 326" role="img" aria-label="Cactus plot">{}{}{}</svg>)"
      R"(<p class="legend faint"><span class="cut">in all, with the check</span> )"
      R"(<span class="stem">search alone</span></p>)",
      axes.grid(), axes.curve(search, "stem"), axes.curve(total, "cut"));
}

}  // namespace haltcert

#include "prover/commands/batch/progress_display.hpp"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <string>

namespace haltcert {
namespace {

constexpr const char* clear_line = "\r\x1B[K";

// A log that cannot be written is no reason to stop the run.
void show(const std::string& text) {
  static_cast<void>(std::fputs(text.c_str(), stderr));
}

// File names and messages must not steer the terminal.
std::string without_controls(std::string text) {
  const auto is_control = [](unsigned char byte) { return byte < ' ' && byte != '\n'; };
  std::replace_if(text.begin(), text.end(), is_control, '?');
  return text;
}

bool can_draw_bar() {
  const char* kind = std::getenv("TERM");
  return isatty(STDERR_FILENO) != 0 && (kind == nullptr || std::string(kind) != "dumb");
}

std::size_t terminal_columns() {
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

}  // namespace

ProgressDisplay::ProgressDisplay(const Tally& done_before, std::size_t problems)
    : done_(done_before), problems_(problems), terminal_(can_draw_bar()) {
  if (done_.total > 0) show(fmt::format("Resuming: {} of {} are done\n", done_.total, problems_));
}

ProgressDisplay::~ProgressDisplay() {
  if (terminal_) show(clear_line);
}

void ProgressDisplay::add(const Record& record) {
  done_.count(record);
  std::string lines;
  if (!terminal_) {
    lines = fmt::format("[{}/{}] {:5} {:6.2f} s  {}\n", done_.total, problems_, record.verdict,
                        record.total_seconds, record.file);
  }
  if (record.verdict == "ERROR") lines += "haltcert: " + record.reason + "\n";
  for (const std::string& fault : record.faults) {
    lines += fmt::format("haltcert: prover bug on {}: {}\n", record.file, fault);
  }
  if (record.contradicts()) lines += contradiction_text(record);
  show((terminal_ ? clear_line : "") + without_controls(lines));
}

void ProgressDisplay::redraw() const {
  if (!terminal_) return;
  constexpr std::size_t width = 16;
  const std::string filled(width * done_.total / std::max<std::size_t>(problems_, 1), '#');
  const auto seconds = std::chrono::floor<std::chrono::seconds>(Clock::now() - start_).count();
  const std::string bar = fmt::format("[{:.<{}}] {}/{} {}:{:02}  {}", filled, width, done_.total,
                                      problems_, seconds / 60, seconds % 60, tally_text(done_));
  show(clear_line + bar.substr(0, terminal_columns() - 1));
}

}  // namespace haltcert

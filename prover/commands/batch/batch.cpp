#include "prover/commands/batch/batch.hpp"

#include <fmt/core.h>
#include <poll.h>

#include <algorithm>
#include <list>

#include "certifier/client/client.hpp"
#include "prover/commands/batch/expected.hpp"
#include "prover/commands/batch/folder.hpp"
#include "prover/commands/batch/job.hpp"
#include "prover/commands/batch/problems.hpp"
#include "prover/commands/batch/progress_display.hpp"
#include "prover/commands/driver/interrupts.hpp"
#include "prover/commands/driver/names.hpp"
#include "support/files.hpp"

namespace haltcert {
namespace {

Settings settings_of(const ProveOptions& options) {
  return {
      {"haltcert", HALTCERT_VERSION},
      {"engine", spelling(engine_names(), options.search.engine)},
      {"safety", spelling(safety_names(), options.search.safety)},
      {"data-model", spelling(data_model_names(), options.integers)},
      {"timeout", fmt::format("{}", options.timeout)},
      {"memory", options.memory_mb == 0 ? "unlimited" : std::to_string(options.memory_mb)},
  };
}

// Dealt like cards: neighbours are often alike, so this spreads the hard ones.
std::vector<Problem> share_of(const std::vector<Problem>& all, const Shard& shard) {
  std::vector<Problem> share;
  for (std::size_t i = shard.index - 1; i < all.size(); i += shard.count) share.push_back(all[i]);
  return share;
}

Manifest manifest_for(const BatchOptions& options, const std::vector<Problem>& all,
                      const std::vector<Problem>& share) {
  std::string names;
  for (const Problem& problem : all) names += problem.name + '\0';
  Manifest manifest{settings_of(options.prove), options.shard, all.size(), sha256_hex(names), {}};
  for (const Problem& problem : share) manifest.files.push_back(problem.name);
  return manifest;
}

ExpectedVerdicts read_expected(const std::string& table, const std::vector<Problem>& problems) {
  if (table.empty()) return {};
  ExpectedVerdicts expected(table);
  const auto known = [&](const Problem& problem) { return !expected.of(problem.path).empty(); };
  if (std::none_of(problems.begin(), problems.end(), known)) {
    fmt::print(stderr, "haltcert: warning: {} has no verdict for any of these problems\n", table);
  }
  return expected;
}

// Errors and crashes are tried again, since their cause may have been the machine, or the very
// kill that ended the earlier run.
bool still_holds(const Record& record, const Problem& problem) {
  const bool settled = record.solved() || (record.verdict == "MAYBE" && record.faults.empty());
  return settled && record.sha256 == current_sha256(problem);
}

// Keeps `options.jobs` problems running until none is left or an interrupt arrives.
void prove_all(const std::vector<Problem>& problems, const BatchOptions& options,
               const HeldInterrupts& interrupts, const ProgressDisplay& display,
               const std::function<void(const Job&)>& finished) {
  constexpr int redraw_ms = 1000;
  std::list<Job> running;
  for (auto next = problems.begin(); next != problems.end() || !running.empty();) {
    while (next != problems.end() && running.size() < options.jobs) {
      running.emplace_back(*next++, options.prove);
    }
    display.redraw();
    std::vector<pollfd> events{{interrupts.descriptor(), POLLIN, 0}};
    for (const Job& job : running) events.push_back({job.descriptor(), POLLIN, 0});
    poll(events.data(), events.size(), redraw_ms);
    if (events.front().revents != 0) return;
    auto event = events.begin() + 1;
    for (auto job = running.begin(); job != running.end(); ++event) {
      const bool ended = event->revents != 0 && job->advance();
      if (ended) finished(*job);
      job = ended ? running.erase(job) : std::next(job);
    }
  }
}

}  // namespace

std::vector<Record> prove_batch(const BatchOptions& options) {
  require_checker();
  const std::vector<Problem> all = collect_problems(options.paths, options.list);
  const std::vector<Problem> share = share_of(all, options.shard);
  const ExpectedVerdicts expected = read_expected(options.expected, all);

  const HeldInterrupts interrupts;
  ResultsFolder folder(options.out, manifest_for(options, all, share));
  std::vector<Problem> open;
  Tally done;
  for (const Problem& problem : share) {
    const Record* earlier = folder.find(problem.name);
    if (earlier != nullptr && still_holds(*earlier, problem)) {
      folder.set_expected(problem.name, expected.of(problem.path));
      done.count(*earlier);
    } else {
      folder.forget(problem.name);
      open.push_back(problem);
    }
  }

  ProgressDisplay display(done, share.size());
  prove_all(open, options, interrupts, display, [&](const Job& job) {
    Record record = job.record();
    record.expected = expected.of(job.problem().path);
    folder.add(record, job.witness());
    display.add(record);
  });
  return folder.publish();
}

}  // namespace haltcert

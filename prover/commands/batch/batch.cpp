#include "prover/commands/batch/batch.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <list>

#include "certifier/client/client.hpp"
#include "prover/commands/batch/expected.hpp"
#include "prover/commands/batch/folder.hpp"
#include "prover/commands/batch/job.hpp"
#include "prover/commands/batch/problems.hpp"
#include "prover/commands/batch/progress_display.hpp"
#include "prover/commands/batch/reuse.hpp"
#include "prover/commands/driver/names.hpp"
#include "support/files.hpp"
#include "support/interrupts.hpp"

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

// Keeps `jobs` problems running until none is left. False if an interrupt arrives first.
bool run_jobs(const std::vector<Problem>& problems, std::size_t jobs, const Job::Work& work,
              const HeldInterrupts& interrupts, const std::function<void(const Job&)>& finished,
              const std::function<void()>& redraw = {}) {
  constexpr auto time_between_redraws = std::chrono::seconds(1);
  std::list<Job> running;
  for (auto next = problems.begin(); next != problems.end() || !running.empty();) {
    while (next != problems.end() && running.size() < jobs) running.emplace_back(*next++, work);
    if (redraw) redraw();
    std::vector<Watched> watched{{interrupts.descriptor()}};
    for (Job& job : running) watched.push_back({job.descriptor()});
    await_ready(watched, Clock::now() + time_between_redraws);
    if (interrupts.arrived()) return false;
    auto event = watched.begin() + 1;
    for (auto job = running.begin(); job != running.end(); ++event) {
      const bool ended = event->readable && job->advance();
      if (ended) finished(*job);
      job = ended ? running.erase(job) : std::next(job);
    }
  }
  return true;
}

// Leaves only the results that still hold. False if an interrupt arrives first.
bool drop_stale_results(const std::vector<Problem>& problems, const BatchOptions& options,
                        const HeldInterrupts& interrupts, ResultsFolder& folder) {
  std::vector<Problem> doubtful;
  for (const Problem& problem : problems) {
    const Record* earlier = folder.find(problem.name);
    if (earlier == nullptr || !fits_file(*earlier, problem)) {
      folder.forget(problem.name);
    } else if (may_include_files(*earlier)) {
      doubtful.push_back(problem);
    }
  }
  const auto work = [&](const Problem& problem) {
    return JobResult{revalidate(*folder.find(problem.name), folder.witness_file(problem.name),
                                problem, options.prove)
                         .value_or(Record())};
  };
  return run_jobs(doubtful, options.jobs, work, interrupts, [&](const Job& job) {
    if (fits_file(job.result().record, job.problem())) {
      folder.replace(job.result().record);
    } else {
      folder.forget(job.problem().name);
    }
  });
}

}  // namespace

std::vector<Record> prove_batch(const BatchOptions& options) {
  require_checker();
  const std::vector<Problem> all = collect_problems(options.paths, options.list);
  const std::vector<Problem> share = share_of(all, options.shard);
  const ExpectedVerdicts expected = read_expected(options.expected, all);

  const HeldInterrupts interrupts;
  ResultsFolder folder(options.out, manifest_for(options, all, share));
  // The interrupt ends the process on the way out, with no report of results that may be stale.
  if (!drop_stale_results(share, options, interrupts, folder)) return {};
  std::vector<Problem> open;
  Tally done;
  for (const Problem& problem : share) {
    if (const Record* earlier = folder.find(problem.name)) {
      Record record = *earlier;
      record.expected = expected.of(problem.path);
      folder.replace(record);
      done.count(record);
    } else {
      open.push_back(problem);
    }
  }

  ProgressDisplay display(done, share.size());
  const auto work = [&](const Problem& problem) { return prove_problem(problem, options.prove); };
  const auto finished = [&](const Job& job) {
    Record record = job.result().record;
    record.expected = expected.of(job.problem().path);
    folder.add(record, job.result().witness);
    display.add(record);
  };
  run_jobs(open, options.jobs, work, interrupts, finished, [&] { display.redraw(); });
  return folder.publish();
}

}  // namespace haltcert

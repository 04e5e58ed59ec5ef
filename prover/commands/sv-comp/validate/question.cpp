#include "prover/commands/sv-comp/validate/question.hpp"

#include <algorithm>

#include "prover/program/log.hpp"
#include "support/supervise.hpp"
#include "witness-format/systems/load.hpp"
#include "witness-format/witness/witness_io.hpp"

namespace haltcert::svcomp {

Question::Question(Inquiry& inquiry, std::string name, System system, Search searcher)
    : inquiry_(inquiry),
      name_(std::move(name)),
      system_(std::move(system)),
      searcher_(std::move(searcher)) {}

Answer Question::ask(double seconds) {
  const Clock::time_point start = Clock::now();
  seconds = std::min(seconds, to_seconds(inquiry_.options.deadline - start));
  if (!is_open_ || seconds <= 0) return answer();
  ProveOptions options{.timeout = seconds, .memory_mb = inquiry_.options.memory_mb};
  options.search.jobs = inquiry_.options.jobs;
  options.search.verbose = inquiry_.options.verbose;
  options.integers = system_.integers;
  if (!system_.is_c && ari_.empty()) ari_ = to_ari(system_);
  log_step("validate: asking about '{}' for {:.1f} s", name_, seconds);
  outcome_ = system_.is_c ? prove_with(searcher_, system_.file, options)
                          : prove_input(searcher_, {"product.ari", ari_}, options);
  inquiry_.faults.insert(inquiry_.faults.end(), outcome_.faults.begin(), outcome_.faults.end());
  is_open_ = answer() == Answer::Maybe && was_pressed(start, seconds);
  return answer();
}

Witness Question::witness() const {
  return parse_witness(outcome_.witness(), name_);
}

Certificate Question::certificate() const {
  return {name_, ari_, outcome_.witness()};
}

bool was_pressed(Clock::time_point start, double slice) {
  return to_seconds(Clock::now() - start) >= slice / 3;
}

void in_rounds(const ValidateOptions& options, const std::function<bool(double seconds)>& round) {
  constexpr double growth = 3;
  double seconds = options.first_slice;
  while (Clock::now() < options.deadline && round(seconds)) seconds *= growth;
}

}  // namespace haltcert::svcomp

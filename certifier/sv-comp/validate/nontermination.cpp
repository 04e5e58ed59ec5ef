#include <optional>

#include "certifier/sv-comp/product/lasso.hpp"
#include "certifier/sv-comp/validate/judges.hpp"
#include "certifier/sv-comp/validate/runs.hpp"

namespace haltcert::svcomp {
namespace {

// `fitting` is the exact question. Fuel can make it hard, and then two easier ones may settle it:
// whether any run stays within the witness for ever, and whether any does so without fitting.
class LassoJudge {
 public:
  LassoJudge(Context& context, const Source& source, const Product& lasso)
      : source_(source),
        lasso_(lasso),
        fitting_(context, "fitting-runs", fitting_runs(lasso)),
        staying_(context, "staying-runs", lasso.system),
        idling_(context, "idling-runs", idling_runs(lasso)),
        program_(context, source) {}

  // False if more time would not help.
  bool round(double seconds) {
    bool is_open = false;
    const auto ask = [&](Question& question) {
      if (!verdict()) question.ask(seconds);
      is_open = is_open || question.is_open();
    };
    ask(fitting_);
    if (can_idle(lasso_)) ask(staying_);
    if (staying_.diverges()) ask(idling_);
    ask(program_);
    return is_open && !verdict();
  }

  [[nodiscard]] std::optional<Validation> verdict() const {
    const bool is_certain = !lasso_.may_add_runs;
    if (is_certain && fitting_.diverges()) return valid(fitting_, {fitting_.certificate()});
    if (is_certain && staying_.diverges() && idling_.terminates()) {
      return valid(staying_, {staying_.certificate(), idling_.certificate()});
    }
    if (program_.terminates()) {
      return {{Validity::Invalid,
               "No run fits the witness: the program terminates.\n",
               {program_.certificate()}}};
    }
    // The product misses what a run passes inside a recursive call that returns.
    if (source_.has_recursion() || lasso_.may_miss_runs) return std::nullopt;
    for (const Question* question : {&fitting_, &staying_}) {
      if (!question->terminates()) continue;
      return {{Validity::Invalid,
               "No run fits the witness: none passes its stem and then its cycle for ever.\n",
               {question->certificate()}}};
    }
    return std::nullopt;
  }

 private:
  [[nodiscard]] Validation valid(const Question& run, std::vector<Certificate> certificates) const {
    return {Validity::Valid,
            "A run passes the witness's stem and then its cycle for ever. It begins:\n" +
                describe_run(source_, lasso_, run.witness()),
            std::move(certificates)};
  }

  const Source& source_;
  const Product& lasso_;
  Question fitting_;
  Question staying_;
  Question idling_;
  Question program_;
};

}  // namespace

Validation judge_nontermination(Context& context, const Source& source, const Product& lasso) {
  LassoJudge judge(context, source, lasso);
  const bool ran_out_of_time =
      in_rounds(context.options, [&](double seconds) { return judge.round(seconds); });
  return judge.verdict().value_or(Validation{
      .reason = "Neither a run that fits the witness nor a proof that none does was found.\n",
      .ran_out_of_time = ran_out_of_time});
}

}  // namespace haltcert::svcomp

#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "certifier/sv-comp/product/claims.hpp"
#include "prover/commands/sv-comp/validate/induction.hpp"
#include "prover/commands/sv-comp/validate/judges.hpp"
#include "prover/commands/sv-comp/validate/runs.hpp"
#include "prover/commands/sv-comp/validate/safety.hpp"
#include "prover/report/explain.hpp"
#include "support/supervise.hpp"

namespace haltcert::svcomp {
namespace {

// Yes means that the claims hold. Induction goes first, since it uses what the witness says. The
// general search goes last: it alone finds runs that take very many turns to break a claim.
class ClaimQuestion {
 public:
  ClaimQuestion(Inquiry& inquiry, Source& source, const std::vector<Invariant>& claims,
                Reading reading)
      : claims_(claim_product(source, claims, reading)) {
    const Search by_induction = [this](const System&, const SearchOptions&,
                                       const SearchListener& listener) {
      if (const auto witness = prove_by_induction(claims_)) {
        listener.offer_last(*witness, "induction");
      }
    };
    for (const Search& searcher : {by_induction, Search(search_by_safety), Search(search)}) {
      ways_.emplace_back(inquiry, "claims", claims_.product.system, searcher);
    }
  }
  ClaimQuestion(const ClaimQuestion&) = delete;
  ClaimQuestion& operator=(const ClaimQuestion&) = delete;

  Answer ask(double seconds) {
    for (Question& way : ways_) {
      if (answer() == Answer::Maybe) way.ask(seconds);
    }
    return answer();
  }

  // The way that has the answer, if one has.
  [[nodiscard]] const Question& decisive() const {
    return *std::find_if(ways_.begin(), ways_.end() - 1,
                         [](const Question& way) { return way.answer() != Answer::Maybe; });
  }
  [[nodiscard]] Answer answer() const { return decisive().answer(); }
  [[nodiscard]] bool is_open() const {
    return answer() == Answer::Maybe &&
           std::any_of(ways_.begin(), ways_.end(),
                       [](const Question& way) { return way.is_open(); });
  }
  [[nodiscard]] const ClaimProduct& claims() const { return claims_; }

 private:
  ClaimProduct claims_;
  std::vector<Question> ways_;
};

class InvariantJudge {
 public:
  InvariantJudge(Inquiry& inquiry, Source& source, const InvariantSet& witness)
      : inquiry_(inquiry),
        source_(source),
        claims_(witness.invariants),
        unchecked_(witness.unchecked) {
    std::erase_if(claims_, [&](const Invariant& claim) { return !can_check(claim); });
    hold_.emplace(inquiry, source, claims_, Reading::Wide);
    helped_.emplace(inquiry, "program-with-claims", assuming_claims(source, claims_));
  }

  // False if more time would not help.
  bool round(double seconds) {
    if (hold_->ask(seconds) == Answer::No) return false;
    const bool can_help = hold_->answer() == Answer::Yes && !claims_.empty();
    if (program_.ask(seconds) == Answer::Maybe && can_help) helped_->ask(seconds);
    if (termination().answer() == Answer::No) return false;
    return hold_->is_open() || (termination().answer() == Answer::Maybe &&
                                (program_.is_open() || (can_help && helped_->is_open())));
  }

  Validation verdict() {
    if (hold_->answer() == Answer::No) return broken_claim();
    if (termination().answer() == Answer::No) return endless_run();
    std::string doubts;
    for (const std::string& claim : unchecked_) doubts += claim + ".\n";
    if (hold_->answer() != Answer::Yes) {
      doubts += "The witness's invariants were neither proved nor refuted.\n";
    }
    if (termination().answer() != Answer::Yes) doubts += "Termination was not proved.\n";
    if (!doubts.empty()) return {Validity::Unknown, doubts};
    return {Validity::Valid,
            "Every invariant of the witness holds, and the program terminates.\n",
            {hold_->decisive().certificate(), termination().certificate()}};
  }

 private:
  bool can_check(const Invariant& claim) {
    const std::vector<std::size_t> locations = locations_of(source_, claim);
    if (claim.is_transition &&
        std::any_of(locations.begin(), locations.end(),
                    [&](std::size_t location) { return source_.is_inside_recursion(location); })) {
      unchecked_.push_back(claim.origin +
                           ": transition invariants inside recursion are not supported");
      return false;
    }
    return true;
  }

  [[nodiscard]] const Question& termination() const {
    return helped_->answer() == Answer::Maybe ? program_ : *helped_;
  }

  [[nodiscard]] Validation endless_run() const {
    const std::string run =
        termination().system().is_c ? explain_text(source_.system(), termination().witness()) : "";
    return {Validity::Invalid,
            "The program does not terminate.\n" + run,
            {termination().certificate()}};
  }

  Validation broken_claim() {
    const ClaimProduct& claims = hold_->claims();
    const Witness witness = hold_->decisive().witness();
    const ConcreteState last = unroll(claims.product.system, witness, 0).last;
    const std::string run = describe_run(source_, claims.product, witness);
    Validation result{.validity = Validity::Invalid,
                      .certificates = {hold_->decisive().certificate()}};
    if (!claims.broken.contains(last.location)) {
      result.reason = "An invariant fails on a run that begins:\n" + run;
      return result;
    }
    const Invariant& claim = claims_[claims.broken.at(last.location)];
    result.reason =
        fmt::format("{}: the invariant for line {} is false: {}\nThis run breaks it:\n{}",
                    claim.origin, claim.position.line, claim.expression, run);
    if (claim.is_transition) {
      const bool is_last = claim.expression.find("AnyPrev") == std::string::npos;
      result.reason += fmt::format(
          "At the earlier visit: {}\n",
          describe_values(source_, claims.product, last, source_.arity() * (is_last ? 2 : 1)));
      result.reason += remark_on_narrow_reading();
    }
    return result;
  }

  std::string remark_on_narrow_reading() {
    ClaimQuestion narrow(inquiry_, source_, claims_, Reading::Narrow);
    // The verdict does not depend on it.
    const double most_seconds = 10 * inquiry_.options.first_slice;
    const double seconds = to_seconds(inquiry_.options.deadline - Clock::now()) / 4;
    // The products are the same unless some loop can be entered twice.
    if (narrow.claims().product.marked.size() == hold_->claims().product.marked.size() ||
        narrow.ask(std::min(seconds, most_seconds)) != Answer::Yes) {
      return "";
    }
    return "The invariants do hold under the narrower reading of \\at, which forgets the visits "
           "of a loop when it is left.\n";
  }

  Inquiry& inquiry_;
  Source& source_;
  std::vector<Invariant> claims_;
  std::vector<std::string> unchecked_;
  Question program_{inquiry_, "program", source_.system()};
  std::optional<ClaimQuestion> hold_;
  std::optional<Question> helped_;  // The program, with the claims taken for granted.
};

}  // namespace

Validation judge_termination(Inquiry& inquiry, Source& source, const InvariantSet& witness) {
  InvariantJudge judge(inquiry, source, witness);
  in_rounds(inquiry.options, [&](double seconds) { return judge.round(seconds); });
  return judge.verdict();
}

}  // namespace haltcert::svcomp

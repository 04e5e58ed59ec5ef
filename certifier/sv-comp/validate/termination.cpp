#include <fmt/core.h>

#include <algorithm>

#include "certifier/sv-comp/product/claims.hpp"
#include "certifier/sv-comp/validate/judges.hpp"
#include "certifier/sv-comp/validate/runs.hpp"
#include "witness-format/witness/witness_io.hpp"

namespace haltcert::svcomp {
namespace {

// The verdict does not depend on the narrow reading, so it gets little time for each method.
constexpr double narrow_slices = 10;
constexpr double narrow_share_of_time_left = 0.25;

// The claims as guesses for an invariant of the product. It is false where a claim is broken.
std::string hints_for(const ClaimProduct& claims) {
  const System& system = claims.product.system;
  Witness hints{.variables = system.variables};
  for (const std::size_t cutpoint : claims.cutpoints) {
    const std::string& name = system.locations[cutpoint].name;
    hints.cutpoints.push_back(name);
    hints.invariant[name] = claims.broken.contains(cutpoint)
                                ? Term::boolean(false)
                                : conjunction(claims.hints.at(cutpoint));
  }
  return to_yaml(hints);
}

// It terminates exactly if the claims hold. Induction goes first, since it uses what the witness
// says. The general search goes last: it alone finds runs that take very many turns to break one.
Question question_about(Context& context, const ClaimProduct& claims) {
  return {context,
          "claims",
          claims.product.system,
          {protocol::induction, protocol::safety, protocol::general},
          hints_for(claims)};
}

// Moves the claims that cannot be checked to `unchecked`.
InvariantSet sorted_out(Source& source, InvariantSet witness) {
  std::erase_if(witness.invariants, [&](const Invariant& claim) {
    for (const std::size_t location : locations_of(source, claim)) {
      if (!claim.is_transition || !source.is_inside_recursion(location)) continue;
      witness.unchecked.push_back(claim.origin +
                                  ": transition invariants inside recursion are not supported");
      return true;
    }
    return false;
  });
  return witness;
}

class InvariantJudge {
 public:
  InvariantJudge(Context& context, Source& source, const InvariantSet& witness)
      : context_(context), source_(source), witness_(sorted_out(source, witness)) {}

  // False if more time would not help.
  bool round(double seconds) {
    hold_.ask(seconds);
    if (hold_.diverges()) return false;
    const bool can_help = hold_.terminates() && !witness_.invariants.empty();
    if (!is_decided()) program_.ask(seconds);
    if (!is_decided() && can_help) helped_.ask(seconds);
    if (program_.diverges() || helped_.diverges()) return false;
    return hold_.is_open() ||
           (!is_decided() && (program_.is_open() || (can_help && helped_.is_open())));
  }

  Validation verdict() {
    if (hold_.diverges()) return broken_claim();
    if (program_.diverges()) {
      return endless_run({program_.certificate()}, describe_run(source_, program_.witness()));
    }
    if (helped_.diverges()) {
      return endless_run({helped_.certificate()},
                         describe_run(source_, assuming_, helped_.witness()));
    }
    std::string doubts;
    for (const std::string& claim : witness_.unchecked) doubts += claim + ".\n";
    if (!hold_.terminates()) {
      doubts += "The witness's invariants were neither proved nor refuted.\n";
    }
    if (!is_decided()) doubts += "Termination was not proved.\n";
    if (!doubts.empty()) return {Validity::Unknown, doubts};
    return {Validity::Valid,
            "Every invariant of the witness holds, and the program terminates.\n",
            {hold_.certificate(), (program_.terminates() ? program_ : helped_).certificate()}};
  }

 private:
  [[nodiscard]] bool is_decided() const {
    return program_.terminates() || program_.diverges() || helped_.terminates() ||
           helped_.diverges();
  }

  static Validation endless_run(std::vector<Certificate> certificates, const std::string& run) {
    return {Validity::Invalid,
            "The program does not terminate.\nThis run never ends. It passes through:\n" + run,
            std::move(certificates)};
  }

  Validation broken_claim() {
    const Witness witness = hold_.witness();
    const ConcreteState last = unroll(claims_.product.system, witness, 0).last;
    Validation result{.validity = Validity::Invalid, .certificates = {hold_.certificate()}};
    if (!claims_.broken.contains(last.location)) {
      result.reason = "An invariant fails on a run that begins:\n" +
                      describe_run(source_, claims_.product, witness);
      return result;
    }
    const BrokenClaim& broken = claims_.broken.at(last.location);
    const Invariant& claim = witness_.invariants[broken.index];
    const LocationInfo& place =
        source_.map().locations[claims_.product.places[last.location].location];
    result.reason =
        fmt::format("{}: the invariant for line {} is {}: {}\nThis run breaks it:\n{}",
                    claim.origin, claim.position.line, broken.is_undefined ? "undefined" : "false",
                    claim.expression, describe_run(source_, claims_.product, witness));
    if (claim.is_transition) {
      const bool is_last = claim.expression.find("AnyPrev") == std::string::npos;
      result.reason +=
          fmt::format("At the earlier visit: {}\n",
                      describe_values(place, last.values, source_.arity() * (is_last ? 2 : 1)));
      result.reason += remark_on_narrow_reading();
    }
    return result;
  }

  std::string remark_on_narrow_reading() {
    const ClaimProduct narrow = claim_product(source_, witness_.invariants, Visits::SinceEntry);
    // The products are the same unless some loop can be entered twice.
    if (narrow.product.marked.size() == claims_.product.marked.size()) return "";
    Question question = question_about(context_, narrow);
    question.ask(
        std::min(narrow_slices * context_.options.first_slice,
                 narrow_share_of_time_left * to_seconds(context_.options.deadline - Clock::now())));
    if (!question.terminates()) return "";
    return "The invariants do hold under the narrower reading of \\at, which forgets the visits "
           "of a loop when it is left.\n";
  }

  Context& context_;
  Source& source_;
  InvariantSet witness_;
  ClaimProduct claims_ = claim_product(source_, witness_.invariants, Visits::All);
  Product assuming_ = assuming_claims(source_, witness_.invariants);
  Question hold_ = question_about(context_, claims_);
  Question program_{context_, source_};
  // Asked only once the claims are proved.
  Question helped_{context_, "program-with-claims", assuming_.system};
};

}  // namespace

Validation judge_termination(Context& context, Source& source, const InvariantSet& witness) {
  InvariantJudge judge(context, source, witness);
  const bool ran_out_of_time =
      in_rounds(context.options, [&](double seconds) { return judge.round(seconds); });
  Validation result = judge.verdict();
  result.ran_out_of_time = ran_out_of_time && result.validity == Validity::Unknown;
  return result;
}

}  // namespace haltcert::svcomp

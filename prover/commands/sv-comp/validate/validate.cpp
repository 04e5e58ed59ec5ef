#include "prover/commands/sv-comp/validate/validate.hpp"

#include "certifier/sv-comp/product/lasso.hpp"
#include "prover/commands/sv-comp/validate/judges.hpp"

namespace haltcert::svcomp {

Validation validate(Source& source, const SvWitness& witness, const ValidateOptions& options) {
  Inquiry inquiry{.options = options};
  Validation result = std::visit(
      [&]<typename Content>(const Content& content) {
        if constexpr (std::is_same_v<Content, InvariantSet>) {
          return judge_termination(inquiry, source, content);
        } else {
          return judge_nontermination(inquiry, source, lasso_product(source, content));
        }
      },
      witness.content);
  result.faults = inquiry.faults;
  return result;
}

}  // namespace haltcert::svcomp

#include "certifier/sv-comp/validate/validate.hpp"

#include "certifier/sv-comp/product/lasso.hpp"
#include "certifier/sv-comp/validate/judges.hpp"

namespace haltcert::svcomp {

Blocks blocks_for(const SvWitness& witness) {
  return std::holds_alternative<ViolationGraph>(witness.content) ? Blocks::Unmarked
                                                                 : Blocks::Marked;
}

Validation validate(Source& source, const SvWitness& witness, const ValidateOptions& options) {
  Context context{.options = options};
  Validation result = std::visit(
      [&]<typename Content>(const Content& content) {
        if constexpr (std::is_same_v<Content, InvariantSet>) {
          return judge_termination(context, source, content);
        } else {
          return judge_nontermination(context, source, lasso_product(source, content));
        }
      },
      witness.content);
  source.require_unchanged();
  result.faults = context.faults;
  return result;
}

}  // namespace haltcert::svcomp

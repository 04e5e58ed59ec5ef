#include "certifier/sv-comp/validate/validate.hpp"

#include "certifier/sv-comp/product/lasso.hpp"
#include "certifier/sv-comp/validate/judges.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace haltcert::svcomp {
namespace {

// Paths are often another machine's, so any name is taken for the program's but that of a file
// which it includes.
void require_places_in_program(const System& system, const SvWitness& witness) {
  for (const IncludedFile& included : system.included) {
    const auto named = witness.files.find(last_part(included.path));
    if (named == witness.files.end() || named->first == last_part(system.file)) continue;
    throw InputError(named->second + ": a place in the included file " + cited(named->first) +
                     " is not supported; preprocess the program first");
  }
}

}  // namespace

Blocks blocks_for(const SvWitness& witness) {
  return std::holds_alternative<ViolationGraph>(witness.content) ? Blocks::Unmarked
                                                                 : Blocks::Marked;
}

Validation validate(Source& source, const SvWitness& witness, const ValidateOptions& options) {
  require_places_in_program(source.system(), witness);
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

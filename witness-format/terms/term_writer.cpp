// A term as SMT-LIB text.
#include "witness-format/terms/term.hpp"

namespace haltcert {
namespace {

void append_leaf(std::string& out, const Term& term,
                 const std::function<std::string(Variable)>& name_of) {
  if (term.op() == Op::Variable) {
    out += name_of(term.as_variable());
  } else if (term.op() != Op::Numeral) {
    out += symbol_of(term.op());
  } else if (term.value() < 0) {
    out += "(- " + term.value().get_str().substr(1) + ")";
  } else {
    out += term.value().get_str();
  }
}

void append_term(std::string& out, const Term& term,
                 const std::function<std::string(Variable)>& name_of) {
  const std::vector<Term>& arguments = term.arguments();
  if (arguments.empty()) {
    append_leaf(out, term, name_of);
    return;
  }
  out += '(';
  out += symbol_of(term.op());
  const std::size_t binders = is_quantifier(term.op()) ? arguments.size() - 1 : 0;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    out += i == 0 && binders > 0 ? " (" : " ";
    if (i < binders) out += '(';
    append_term(out, arguments[i], name_of);
    if (i < binders) out += arguments[i].sort() == Sort::Int ? " Int)" : " Bool)";
    if (i + 1 == binders) out += ')';
  }
  out += ')';
}

}  // namespace

std::string to_text(const Term& term, const std::function<std::string(Variable)>& name_of) {
  std::string out;
  append_term(out, term, name_of);
  return out;
}

}  // namespace haltcert

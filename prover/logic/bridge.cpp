#include "prover/logic/bridge.hpp"

#include <malloc.h>
#include <sys/mman.h>

#include <array>
#include <cstdlib>
#include <stdexcept>
#include <unordered_map>

namespace haltcert {

namespace {

// A new context fills 16 MB of tables. With ordinary pages, the page faults for that take longer
// than most proofs, so this asks for huge pages on the stretch of the heap that is used next.
void prepare_heap() {
  constexpr std::size_t block_bytes = std::size_t{30} << 20U;
  constexpr std::size_t page_bytes = 4096;
  std::array<void*, 3> blocks{};
  mallopt(M_MMAP_THRESHOLD, static_cast<int>(block_bytes + 2 * page_bytes));
  mallopt(M_TRIM_THRESHOLD, static_cast<int>(block_bytes * (blocks.size() + 1)));
  for (void*& block : blocks) {
    block = std::aligned_alloc(page_bytes, block_bytes);
    madvise(block, block_bytes, MADV_HUGEPAGE);
  }
  for (void* block : blocks) std::free(block);
}

}  // namespace

z3::context& smt() {
  // Never destroyed: tearing Z3 down takes longer than many a proof.
  static auto* const context = [] {
    prepare_heap();
    return new z3::context;
  }();
  return *context;
}

z3::expr fresh_int(const std::string& prefix) {
  return {smt(), Z3_mk_fresh_const(smt(), prefix.c_str(), smt().int_sort())};
}

z3::expr fresh_bool(const std::string& prefix) {
  return {smt(), Z3_mk_fresh_const(smt(), prefix.c_str(), smt().bool_sort())};
}

z3::expr to_z3(const Integer& value) {
  return value.fits_slong_p() ? smt().int_val(static_cast<std::int64_t>(value.get_si()))
                              : smt().int_val(value.get_str().c_str());
}

Integer integer_in(const z3::model& model, const z3::expr& term) {
  return rational_in(model, term).get_num();
}

Rational rational_in(const z3::model& model, const z3::expr& term) {
  const z3::expr value = model.eval(term, true);
  if (!value.is_numeral()) {
    throw GaveUp("Z3's model gives no number for " + term.to_string());
  }
  return Rational(Z3_get_numeral_string(smt(), value));
}

namespace {

z3::expr numeral_like(const z3::expr& other, const Integer& value) {
  return other.is_int() ? to_z3(value) : smt().real_val(value.get_str().c_str());
}

z3::expr sum_of_monomials(const Linear& term, const Z3Variables& variable) {
  z3::expr_vector parts(smt());
  for (const auto& [var, coefficient] : term.monomials()) {
    const z3::expr factor = variable(var);
    parts.push_back(coefficient == 1 ? factor : numeral_like(factor, coefficient) * factor);
  }
  if (parts.empty()) return smt().int_val(0);
  return parts.size() == 1 ? parts[0] : z3::sum(parts);
}

class TermToZ3 {
 public:
  explicit TermToZ3(const std::function<z3::expr(const Term&)>& variable) : variable_(variable) {}

  z3::expr operator()(const Term& term) {
    auto found = done_.find(term.identity());
    if (found == done_.end()) found = done_.emplace(term.identity(), convert(term)).first;
    return found->second;
  }

 private:
  template <typename Combine>
  static z3::expr fold(const z3::expr_vector& parts, const Combine& combine) {
    z3::expr result = parts[0];
    for (int i = 1; i < static_cast<int>(parts.size()); ++i) result = combine(result, parts[i]);
    return result;
  }

  z3::expr convert(const Term& term) {
    z3::expr_vector parts(smt());
    for (const Term& argument : term.arguments()) parts.push_back((*this)(argument));
    switch (term.op()) {
      // clang-format off
      case Op::Numeral: return to_z3(term.value());
      case Op::Variable: return variable_(term);
      case Op::True: return smt().bool_val(true);
      case Op::False: return smt().bool_val(false);
      case Op::Add: return z3::sum(parts);
      case Op::Sub: return parts.size() == 1 ? -parts[0] : fold(parts, std::minus());
      case Op::Mul: return fold(parts, std::multiplies());
      case Op::Div: return parts[0] / parts[1];
      case Op::Mod: return z3::mod(parts[0], parts[1]);
      case Op::Abs: return z3::ite(parts[0] >= 0, parts[0], -parts[0]);
      case Op::Ite: return z3::ite(parts[0], parts[1], parts[2]);
      case Op::Eq: return parts[0] == parts[1];
      case Op::Distinct: case Op::Xor: return !(parts[0] == parts[1]);
      case Op::Lt: return parts[0] < parts[1];
      case Op::Le: return parts[0] <= parts[1];
      case Op::Gt: return parts[0] > parts[1];
      case Op::Ge: return parts[0] >= parts[1];
      case Op::And: return z3::mk_and(parts);
      case Op::Or: return z3::mk_or(parts);
      case Op::Not: return !parts[0];
      case Op::Implies: return z3::implies(parts[0], parts[1]);
      case Op::Exists: case Op::Forall: break;
        // clang-format on
    }
    throw GaveUp("a quantifier was not eliminated");
  }

  const std::function<z3::expr(const Term&)>& variable_;
  std::unordered_map<const void*, z3::expr> done_;
};

// Integer terms are read as linear sums of atoms: constants, and subterms that are not linear.
class Z3ToTerm {
 public:
  explicit Z3ToTerm(const std::function<Term(const z3::expr&)>& variable) : variable_(variable) {}

  Term operator()(const z3::expr& term) {
    auto found = done_.find(term.id());
    if (found == done_.end()) {
      const Term result = term.is_int() ? to_term(linear(term), atom_terms()) : formula(term);
      found = done_.emplace(term.id(), result).first;
    }
    return found->second;
  }

 private:
  VariableTerms atom_terms() {
    return [this](Var atom) { return atoms_.at(atom); };
  }

  // Variables keep their order, the second state first, so that equal constraints print alike, as
  // x' < x.
  [[nodiscard]] Var sort_key(const Term& atom) const {
    if (atom.op() != Op::Variable) return Var::symbol(atoms_.size());
    const Var var = var_of(atom.as_variable());
    if (is_local(var)) return var;
    return is_primed(var) ? unprimed(var) : primed(var);
  }

  Linear atom(const z3::expr& term) {
    const auto [found, is_new] = atom_of_.try_emplace(term.id());
    if (is_new) {
      const Term converted = term.is_const() ? variable_(term) : application(term);
      atoms_.emplace(found->second = sort_key(converted), converted);
    }
    return Linear::of(found->second);
  }

  Linear linear(const z3::expr& term) {
    return linear_of(term, [this](const z3::expr& other) { return atom(other); });
  }

  std::optional<Constraint> comparison(const z3::expr& term) {
    if (!term.is_app() || term.num_args() != 2 || !term.arg(0).is_int()) return std::nullopt;
    const Linear gap = linear(term.arg(0)) - linear(term.arg(1));
    switch (term.decl().decl_kind()) {
      // clang-format off
      case Z3_OP_EQ: return Constraint{gap, true};
      case Z3_OP_GE: return Constraint{gap};
      case Z3_OP_LE: return Constraint{-gap};
      case Z3_OP_GT: return below_zero(-gap);
      case Z3_OP_LT: return below_zero(gap);
      default: return std::nullopt;
        // clang-format on
    }
  }

  Term formula(const z3::expr& term) {
    if (!term.is_app()) throw GaveUp("a quantifier is left in " + term.to_string());
    if (term.is_true() || term.is_false()) return Term::boolean(term.is_true());
    if (term.is_const()) return variable_(term);
    const std::optional<Constraint> constraint = comparison(term.is_not() ? term.arg(0) : term);
    if (!constraint || (term.is_not() && constraint->is_equality)) return application(term);
    Cube cube{term.is_not() ? below_zero(constraint->term) : *constraint};
    normalise(cube);
    return to_term(cube, atom_terms());
  }

  Term application(const z3::expr& term) {
    static const std::map<Z3_decl_kind, Op> operators{
        {Z3_OP_MUL, Op::Mul},        {Z3_OP_IDIV, Op::Div},
        {Z3_OP_MOD, Op::Mod},        {Z3_OP_ITE, Op::Ite},
        {Z3_OP_EQ, Op::Eq},          {Z3_OP_IFF, Op::Eq},
        {Z3_OP_XOR, Op::Xor},        {Z3_OP_DISTINCT, Op::Distinct},
        {Z3_OP_IMPLIES, Op::Implies}};
    std::vector<Term> parts;
    for (unsigned i = 0; i < term.num_args(); ++i) parts.push_back((*this)(term.arg(i)));
    if (term.is_and() || term.is_or()) {
      return term.is_and() ? conjunction(std::move(parts)) : disjunction(std::move(parts));
    }
    if (term.is_not()) return negation(parts[0]);
    const auto found = operators.find(term.decl().decl_kind());
    if (found == operators.end()) {
      throw GaveUp("a witness cannot state " + term.to_string());
    }
    return Term::apply(found->second, std::move(parts));
  }

  const std::function<Term(const z3::expr&)>& variable_;
  std::unordered_map<unsigned, Term> done_;
  std::map<unsigned, Var> atom_of_;
  std::map<Var, Term> atoms_;
};

}  // namespace

z3::expr to_z3(const Linear& term, const Z3Variables& variable) {
  if (term.is_constant()) return to_z3(term.constant());
  const z3::expr sum = sum_of_monomials(term, variable);
  return term.constant() == 0 ? sum : sum + numeral_like(sum, term.constant());
}

z3::expr to_z3(const Constraint& constraint, const Z3Variables& variable) {
  const z3::expr sum = sum_of_monomials(constraint.term, variable);
  const z3::expr bound = numeral_like(sum, -constraint.term.constant());
  return constraint.is_equality ? sum == bound : sum >= bound;
}

z3::expr to_z3(const Cube& cube, const Z3Variables& variable) {
  z3::expr_vector parts(smt());
  for (const Constraint& constraint : cube) parts.push_back(to_z3(constraint, variable));
  return parts.empty() ? smt().bool_val(true) : z3::mk_and(parts);
}

z3::expr to_z3(const Term& term, const std::function<z3::expr(const Term& variable)>& variable) {
  return TermToZ3(variable)(term);
}

Linear linear_of(const z3::expr& term, const Z3Atoms& other) {
  if (term.is_numeral()) return Linear(Integer(Z3_get_numeral_string(smt(), term)));
  const Z3_decl_kind kind = term.decl().decl_kind();
  if (kind == Z3_OP_UMINUS) return -linear_of(term.arg(0), other);
  if (kind != Z3_OP_ADD && kind != Z3_OP_SUB && kind != Z3_OP_MUL) return other(term);
  Linear result = linear_of(term.arg(0), other);
  for (unsigned i = 1; i < term.num_args(); ++i) {
    const Linear next = linear_of(term.arg(i), other);
    if (kind != Z3_OP_MUL) {
      result.add(next, kind == Z3_OP_ADD ? 1 : -1);
    } else if (result.is_constant() || next.is_constant()) {
      result = next.is_constant() ? result * next.constant() : next * result.constant();
    } else {
      return other(term);
    }
  }
  return result;
}

Term from_z3(const z3::expr& term, const std::function<Term(const z3::expr& constant)>& variable) {
  return Z3ToTerm(variable)(term);
}

}  // namespace haltcert

#include "prover/logic/skolem.hpp"

#include <algorithm>
#include <optional>
#include <vector>

#include "prover/logic/implicant.hpp"

namespace haltcert {
namespace {

// term >= 0, or term = 0.
struct Atom {
  z3::expr term;
  bool is_equality = false;
};

// The comparison, or its negation, whichever holds in the model.
Atom true_side(const z3::expr& comparison, const z3::model& model) {
  const z3::expr excess = comparison.arg(0) - comparison.arg(1);
  const int sign = sgn(integer_in(model, excess));
  switch (comparison.decl().decl_kind()) {
    case Z3_OP_GE:
    case Z3_OP_LT:
      return Atom{sign >= 0 ? excess : -excess - 1};
    case Z3_OP_LE:
    case Z3_OP_GT:
      return Atom{sign > 0 ? excess - 1 : -excess};
    default:
      return sign == 0 ? Atom{excess, true} : Atom{(sign > 0 ? excess : -excess) - 1};
  }
}

z3::expr with_value(const z3::expr& term, const z3::expr& constant, const z3::expr& image) {
  z3::expr_vector constants(smt());
  z3::expr_vector images(smt());
  constants.push_back(constant);
  images.push_back(image);
  return replaced(term, constants, images);
}

// The value of `local` at which the atom is tight, if the atom is linear in it.
std::optional<z3::expr> solved_for(const z3::expr& local, const Atom& atom, bool needs_unit) {
  const z3::expr rest = with_value(atom.term, local, smt().int_val(0));
  if (z3::eq(rest, atom.term)) return std::nullopt;
  z3::params expand(smt());
  expand.set("som", true);
  const z3::expr slope = (with_value(atom.term, local, smt().int_val(1)) - rest).simplify(expand);
  int coefficient = 0;
  if (!slope.is_numeral_i(coefficient) || coefficient == 0 ||
      !z3::eq((atom.term - rest - slope * local).simplify(expand), smt().int_val(0))) {
    return std::nullopt;
  }
  if (needs_unit && coefficient != 1 && coefficient != -1) return std::nullopt;
  return (coefficient > 0 ? -(rest / slope) : rest / -slope).simplify();
}

std::optional<z3::expr> definition_of(const z3::expr& local, const std::vector<Atom>& atoms) {
  for (const Atom& atom : atoms) {
    if (auto term = atom.is_equality ? solved_for(local, atom, true) : std::nullopt) return term;
  }
  return std::nullopt;
}

z3::expr nearest_bound(const z3::expr& local, const std::vector<Atom>& atoms,
                       const z3::expr& formula, const z3::model& model) {
  z3::expr best = model.eval(local, true);
  std::optional<Integer> least_gap;
  for (const Atom& atom : atoms) {
    const std::optional<z3::expr> bound = solved_for(local, atom, false);
    if (!bound) continue;
    const Integer gap = abs(integer_in(model, *bound - local));
    if ((!least_gap || gap < *least_gap) &&
        model.eval(with_value(formula, local, *bound), true).is_true()) {
      least_gap = gap;
      best = *bound;
    }
  }
  return best;
}

// Equations go first: they lose nothing, and may bring out bounds on the other locals.
std::pair<z3::expr, z3::expr> take_next_choice(std::vector<z3::expr>& open, const z3::expr& formula,
                                               const z3::model& model) {
  std::vector<Atom> atoms;
  for (const Formula& atom : implicant(formula, model)) atoms.push_back(true_side(atom, model));
  for (auto local = open.rbegin(); local != open.rend(); ++local) {
    if (auto term = local->is_int() ? definition_of(*local, atoms) : std::nullopt) {
      std::pair choice{*local, *term};
      open.erase(std::next(local).base());
      return choice;
    }
  }
  const z3::expr local = open.front();
  open.erase(open.begin());
  return {local,
          local.is_int() ? nearest_bound(local, atoms, formula, model) : model.eval(local, true)};
}

}  // namespace

z3::expr replaced(z3::expr term, const z3::expr_vector& constants, const z3::expr_vector& images) {
  return term.substitute(constants, images);
}

z3::expr_vector skolem_terms(Formula formula, const z3::expr_vector& locals,
                             const z3::model& model) {
  std::vector<z3::expr> open;
  for (const z3::expr& local : locals) open.push_back(local);
  std::vector<z3::expr> images = open;
  while (!open.empty()) {
    const auto [local, term] = take_next_choice(open, formula, model);
    formula = with_value(formula, local, term);
    for (z3::expr& image : images) image = with_value(image, local, term);
  }
  z3::expr_vector choices(smt());
  for (const z3::expr& image : images) choices.push_back(image.simplify());
  return choices;
}

}  // namespace haltcert

#include "prover/techniques/recurrence/choices.hpp"

#include <algorithm>
#include <set>
#include <vector>

#include "prover/techniques/recurrence/formulas.hpp"

namespace haltcert::recurrence {
namespace {

constexpr std::size_t most_disjuncts = 24;

// term >= 0, or term = 0.
struct Atom {
  z3::expr term;
  bool is_equality = false;
};

// The comparison, or its negation, whichever holds in the model.
std::optional<Atom> true_side(const z3::expr& comparison, const z3::model& model) {
  if (comparison.num_args() != 2 || !comparison.arg(0).is_int()) return std::nullopt;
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

// Comparisons that hold in the model and give the formula the value that it has there.
std::vector<Atom> deciding_atoms(const z3::expr& formula, const z3::model& model) {
  std::vector<Atom> atoms;
  std::set<unsigned> seen;
  for (std::vector<z3::expr> open{formula}; !open.empty();) {
    const z3::expr part = open.back();
    open.pop_back();
    if (!part.is_app() || !part.is_bool() || !seen.insert(part.id()).second) continue;
    if (auto atom = true_side(part, model)) {
      atoms.push_back(*atom);
      continue;
    }
    const bool is_junction = part.is_and() || part.is_or();
    const bool value = is_junction && model.eval(part, true).is_true();
    const bool one_decides = is_junction && value == part.is_or();
    for (unsigned i = 0; i < part.num_args(); ++i) {
      if (!one_decides || model.eval(part.arg(i), true).is_true() == value) {
        open.push_back(part.arg(i));
        if (one_decides) break;
      }
    }
  }
  return atoms;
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
  const std::vector<Atom> atoms = deciding_atoms(formula, model);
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

z3::expr projected_at(const z3::model& model, const z3::expr& formula,
                      const z3::expr_vector& locals) {
  std::vector<Z3_app> bound;
  for (const z3::expr& local : locals) {
    bound.push_back(Z3_to_app(smt(), local));
    // The projection needs a value for each of them.
    model.eval(local, true);
  }
  Z3_ast projection =
      Z3_qe_model_project(smt(), model, static_cast<unsigned>(bound.size()), bound.data(), formula);
  smt().check_error();
  return {smt(), projection};
}

}  // namespace

z3::expr replaced(z3::expr term, const z3::expr_vector& constants, const z3::expr_vector& images) {
  return term.substitute(constants, images);
}

z3::expr_vector resolve_choices(z3::expr formula, const z3::expr_vector& locals,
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

std::optional<z3::expr> without_locals(const z3::expr& formula, const z3::expr_vector& locals,
                                       bool is_linear) {
  if (locals.empty()) return formula;
  z3::solver solver = make_solver(query_effort);
  solver.add(formula);
  z3::expr_vector disjuncts(smt());
  z3::check_result answer = z3::unknown;
  while ((answer = solver.check()) == z3::sat && disjuncts.size() < most_disjuncts) {
    const z3::model model = solver.get_model();
    disjuncts.push_back(is_linear
                            ? projected_at(model, formula, locals)
                            : replaced(formula, locals, resolve_choices(formula, locals, model)));
    solver.add(!disjuncts.back());
  }
  if (answer != z3::unsat) return std::nullopt;
  return z3::mk_or(disjuncts).simplify();
}

}  // namespace haltcert::recurrence

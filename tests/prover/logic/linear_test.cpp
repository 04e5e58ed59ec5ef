#include "prover/logic/linear.hpp"

#include <gtest/gtest.h>

#include <random>

#include "prover/logic/fourier_motzkin.hpp"
#include "prover/logic/simplex.hpp"
#include "prover/logic/solver.hpp"
#include "tests/prover/variables.hpp"

namespace haltcert {
namespace {

Linear random_linear(std::mt19937& random) {
  const auto small = [&] { return static_cast<int>(random() % 7) - 3; };
  Linear term(2 * small());
  for (int i = 0; i < 3; ++i) {
    term.add(Linear::of(Var::current(i)), random() % 3 == 0 ? 0 : small());
  }
  return term;
}

Cube random_cube(std::mt19937& random) {
  Cube cube;
  for (std::size_t size = 1 + random() % 6; cube.size() < size;) {
    cube.push_back({random_linear(random), random() % 6 == 0});
  }
  return cube;
}

bool cube_holds(const Cube& cube, const Valuation& point) {
  return std::all_of(cube.begin(), cube.end(), [&](auto& part) { return part.holds_at(point); });
}

std::vector<Valuation> small_points() {
  std::vector<Valuation> points;
  points.reserve(343);
  for (int i = 0; i < 343; ++i) {
    points.push_back({{var_x, i % 7 - 3}, {var_y, i / 7 % 7 - 3}, {Var::current(2), i / 49 - 3}});
  }
  return points;
}

bool has_real_solution(const Cube& cube, const z3::expr& also = smt().bool_val(true)) {
  static z3::solver solver = make_solver();
  solver.push();
  solver.add(to_z3(cube, real_constant) && also);
  const bool found = solver.check() == z3::sat;
  solver.pop();
  return found;
}

Cube reason_in(const Cube& cube, const Simplex& simplex) {
  Cube core;
  for (const std::size_t position : simplex.reason()) core.push_back(cube.at(position));
  return core;
}

TEST(Simplex, AgreesWithZ3AndGivesReasons) {
  std::mt19937 random(1);
  for (int round = 0; round < 400; ++round) {
    const Cube cube = random_cube(random);
    Simplex simplex(cube);
    ASSERT_EQ(simplex.feasible(), has_real_solution(cube)) << round;
    if (!simplex.feasible()) {
      EXPECT_FALSE(has_real_solution(reason_in(cube, simplex))) << round;
      continue;
    }
    const Linear term = random_linear(random);
    const auto least = simplex.minimum(term);
    const auto at_most = [&](const Integer& bound) {
      return to_z3(term, real_constant) <= to_z3(bound);
    };
    EXPECT_TRUE(has_real_solution(cube, at_most(least.value_or(-1000000)))) << round;
    if (least) {
      EXPECT_FALSE(has_real_solution(reason_in(cube, simplex), at_most(*least - 1))) << round;
    }
  }
}

TEST(Cube, NormalisingAndPrintingKeepTheIntegerPoints) {
  std::mt19937 random(2);
  const auto points = small_points();
  for (int round = 0; round < 150; ++round) {
    const Cube cube = random_cube(random);
    Cube lean = cube;
    normalise(lean);
    drop_redundant(lean);
    const Term printed = to_term(lean);
    for (const Valuation& point : points) {
      const auto value = [&](Variable variable) { return point.at(var_of(variable)); };
      ASSERT_EQ(cube_holds(cube, point), evaluate(printed, value) == 1) << round;
    }
  }
}

TEST(ConvexProjection, HoldsEveryPointOfTheCube) {
  std::mt19937 random(3);
  const auto points = small_points();
  for (int round = 0; round < 150; ++round) {
    const Cube cube = random_cube(random);
    const auto projected = project_convex(cube, [](Var var) { return var == var_x; });
    for (const Valuation& point : points) {
      if (cube_holds(cube, point)) {
        ASSERT_TRUE(projected && cube_holds(*projected, {{var_x, point.at(var_x)}})) << round;
      }
    }
  }
}

TEST(ConvexProjection, CombinesBounds) {
  const Linear x = Linear::of(var_x);
  const Linear y = Linear::of(var_y);
  EXPECT_EQ(project_convex({{x - y * 2}, {y - 3}}, [](Var var) { return var == var_x; }),
            Cube{{x - 6}});
}

TEST(DarkShadow, LeavesRoomForAnIntegerAndTheRealShadowForARational) {
  const Linear x = Linear::of(var_x);
  const Linear y = Linear::of(var_y);
  const VariableBounds bounds({{y * 2 - x}, {Linear(10) - y * 3}}, var_y);
  EXPECT_EQ(bounds.real_shadow(), Cube{{Linear(20) - x * 3}});
  EXPECT_EQ(bounds.dark_shadow(), Cube{{Linear(18) - x * 3}});
}

TEST(Var, KeepsItsKindThroughZ3) {
  for (const Var var :
       {var_y, primed(var_y), middle(var_y), Var::local(1), Var::symbol(1), fresh_variable()}) {
    EXPECT_EQ(variable_of(constant(var)), var);
  }
}

TEST(Cube, PrintsAsPeopleWriteIt) {
  const auto text = [](const Constraint& constraint) {
    return to_text(to_term(constraint), [](Variable v) { return v.index == 0 ? "x" : "y"; });
  };
  EXPECT_EQ(text({Linear::of(var_y) - Linear::of(var_x) - 1}), "(< x y)");
  EXPECT_EQ(text({Linear::of(var_x) - 1}), "(> x 0)");
  EXPECT_EQ(text({Linear::of(var_x) - Linear::of(var_y, 2) + 3, true}), "(= x (- (* 2 y) 3))");
}

}  // namespace
}  // namespace haltcert

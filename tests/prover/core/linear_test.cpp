#include "prover/logic/linear.hpp"

#include <gtest/gtest.h>

#include <random>

#include "prover/logic/bridge.hpp"
#include "prover/logic/shadow.hpp"
#include "prover/logic/simplex.hpp"

namespace haltcert {
namespace {

Linear random_linear(std::mt19937& random) {
  const auto small = [&] { return static_cast<int>(random() % 7) - 3; };
  Linear term(2 * small());
  for (Var var = 0; var < 3; ++var) term.add(Linear::of(var), random() % 3 == 0 ? 0 : small());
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
    points.push_back({{0, i % 7 - 3}, {1, i / 7 % 7 - 3}, {2, i / 49 - 3}});
  }
  return points;
}

z3::expr real_variable(Var var) {
  return smt().real_const(("x" + std::to_string(var)).c_str());
}

bool has_real_solution(const Cube& cube, const z3::expr& also = smt().bool_val(true)) {
  static z3::solver solver = make_solver();
  solver.push();
  solver.add(to_z3(cube, real_variable) && also);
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
      return to_z3(term, real_variable) <= to_z3(bound);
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
      const auto value = [&](Variable variable) { return point.at(variable.index); };
      ASSERT_EQ(cube_holds(cube, point), evaluate(printed, value) == 1) << round;
    }
  }
}

TEST(Shadow, HoldsEveryPointOfTheCube) {
  std::mt19937 random(3);
  const auto points = small_points();
  for (int round = 0; round < 150; ++round) {
    const Cube cube = random_cube(random);
    const auto projected = shadow(cube, [](Var var) { return var == 0; });
    for (const Valuation& point : points) {
      if (cube_holds(cube, point)) {
        ASSERT_TRUE(projected && cube_holds(*projected, {{0, point.at(0)}})) << round;
      }
    }
  }
}

TEST(Shadow, CombinesBounds) {
  const Linear x = Linear::of(0);
  const Linear y = Linear::of(1);
  EXPECT_EQ(shadow({{x - y * 2}, {y - 3}}, [](Var var) { return var == 0; }), Cube{{x - 6}});
}

TEST(Cube, PrintsAsPeopleWriteIt) {
  const auto text = [](const Constraint& constraint) {
    return to_text(to_term(constraint), [](Variable v) { return v.index == 0 ? "x" : "y"; });
  };
  EXPECT_EQ(text({Linear::of(1) - Linear::of(0) - 1}), "(< x y)");
  EXPECT_EQ(text({Linear::of(0) - 1}), "(> x 0)");
  EXPECT_EQ(text({Linear::of(0) - Linear::of(1, 2) + 3, true}), "(= x (- (* 2 y) 3))");
}

}  // namespace
}  // namespace haltcert

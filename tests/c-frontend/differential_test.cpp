// The translation against the compiler. HALTCERT_C_PROGRAMS=N asks for a longer run.
#include <gtest/gtest.h>

#include <cstdlib>
#include <sstream>

#include "tests/c-frontend/interpreter.hpp"
#include "tests/c-frontend/random_program.hpp"
#include "tests/support/support.hpp"
#include "witness-format/systems/load.hpp"

namespace haltcert::testing {
namespace {

struct Observations {
  std::vector<std::string> states;
  bool is_complete = false;  // Otherwise undefined behaviour came next.
};

Observations run_natively(const std::string& program, Integers integers) {
  Scratch scratch;
  const ProcessResult compiled =
      run_process({HALTCERT_COMPILER, "-xc", "-w", "-DNATIVE", "-fsigned-char",
                   "-fsanitize=undefined", "-fsanitize-undefined-trap-on-error",
                   integers == Integers::Ilp32 ? "-DLONG=int" : "-DLONG=long",
                   scratch.write("program.c", program), "-o", scratch.path("program")});
  EXPECT_EQ(compiled.exit_code, 0) << compiled.err;
  const ProcessResult run = run_process({scratch.path("program")});
  Observations seen{.is_complete = run.exit_code == 0};
  std::istringstream lines(run.out);
  for (std::string line; std::getline(lines, line);) seen.states.push_back(line);
  return seen;
}

System translate(std::string program, Integers integers) {
  for (std::size_t at = 0; (at = program.find("LONG")) != std::string::npos;) {
    program.replace(at, 4, "long");
  }
  return parse_system(program, "program.c", integers);
}

Observations run_system(const System& system, std::size_t most_states) {
  Observations seen;
  for (State state = first_state(system); state.is_exact && seen.states.size() < most_states;) {
    const Location& location = system.locations[state.location];
    seen.is_complete = location.name == "end";
    if (location.line == observing_line) {
      std::string& line = seen.states.emplace_back();
      for (std::size_t i = 0; i < observed_variables; ++i) {
        line += value_of(system, state, "g" + std::to_string(i)).get_str() + " ";
      }
    }
    const std::vector<State> next = successors(system, state, {0});
    EXPECT_EQ(next.size(), seen.is_complete ? 0U : 1U) << "at " << location.name;
    if (next.empty()) break;
    state = next.front();
  }
  return seen;
}

void expect_prefix(const Observations& part, const Observations& whole) {
  ASSERT_LE(part.states.size(), whole.states.size());
  for (std::size_t i = 0; i < part.states.size(); ++i) {
    ASSERT_EQ(part.states[i], whole.states[i]) << "at observation " << i;
  }
}

TEST(CDifferential, SystemsGoThroughTheStatesOfTheCompiledProgram) {
  const char* const wanted = std::getenv("HALTCERT_C_PROGRAMS");
  const unsigned programs = wanted == nullptr ? 8 : std::stoul(wanted);
  unsigned complete_runs = 0;
  for (unsigned seed = 0; seed < programs && !HasFailure(); ++seed) {
    const std::string program = random_program(seed);
    SCOPED_TRACE("seed " + std::to_string(seed) + "\n" + program);
    const Integers model = seed % 2 == 0 ? Integers::Lp64 : Integers::Ilp32;
    const Observations native = run_natively(program, model);
    const Observations bounded = run_system(translate(program, model), native.states.size() + 1);
    // The compiler may fold an overflow away, so the native run can be the longer.
    expect_prefix(bounded, native);
    if (bounded.is_complete) {
      ++complete_runs;
      EXPECT_TRUE(native.is_complete);
      EXPECT_EQ(bounded.states.size(), native.states.size());
    }
    if (model == Integers::Lp64) {
      // Until something overflows, the unbounded reading is the same.
      const System unbounded = translate(program, Integers::Unbounded);
      EXPECT_EQ(run_system(unbounded, bounded.states.size()).states, bounded.states);
    }
  }
  EXPECT_GE(2 * complete_runs, programs);
}

}  // namespace
}  // namespace haltcert::testing

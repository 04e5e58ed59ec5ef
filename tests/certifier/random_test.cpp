// Random systems over a bounded range, whose true verdict comes from exhaustive search. The search
// and the systems' meaning are written out here, apart from the readers and the checker.
// HALTCERT_RANDOM_SYSTEMS sets how many systems each test takes.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <iostream>
#include <map>
#include <random>

#include "tests/certifier/fixtures.hpp"
#include "witness-format/systems/load.hpp"
#include "witness-format/witness/witness_io.hpp"

namespace haltcert::testing {
namespace {

using Point = std::array<int, 3>;  // A location, x and y.
using Ranks = std::map<Point, int>;

// Rules fire only where x and y lie between 0 and `top`, and they keep them there.
constexpr int top = 2;
const std::array<std::string, 4> location_names{"start", "a", "b", "c"};

// c[0] + c[1] x + c[2] y + c[3] u, where u is chosen as 0 or 1.
struct Affine {
  std::array<int, 4> c{};
  [[nodiscard]] int at(const Point& point, int u) const {
    return c[0] + c[1] * point[1] + c[2] * point[2] + c[3] * u;
  }
  [[nodiscard]] std::string text() const {
    return "(+ " + std::to_string(c[0]) + " (* " + std::to_string(c[1]) + " x) (* " +
           std::to_string(c[2]) + " y) (* " + std::to_string(c[3]) + " u))";
  }
};

struct SmallRule {
  int from;
  int to;
  Affine guard;  // Is not negative.
  Affine x;
  Affine y;
};

// Every cycle meets a or b, so c need not be a cut point.
class SmallSystem {
 public:
  explicit SmallSystem(unsigned seed) : random_(seed) {
    rules_.push_back({0, 1, affine(), {{0, 1, 0, 0}}, {{0, 0, 1, 0}}});
    for (int count = pick(4, 7); count > 0; --count) {
      const int from = pick(1, 3);
      rules_.push_back({from, pick(1, from == 3 ? 2 : 3), affine(), update(1), update(2)});
    }
  }

  int pick(int low, int high) {
    return low + static_cast<int>(random_() % static_cast<unsigned>(high - low + 1));
  }

  [[nodiscard]] std::string text() const {
    std::string rules;
    for (const SmallRule& rule : rules_) {
      rules += "(rule (" + location_names.at(rule.from) + " x y) (" + location_names.at(rule.to) +
               " " + rule.x.text() + " " + rule.y.text() +
               ") :guard (and (<= 0 u 1) (>= " + rule.guard.text() + " 0)";
      for (const std::string& value :
           {std::string("x"), std::string("y"), rule.x.text(), rule.y.text()}) {
        rules += " (<= 0 " + value + " " + std::to_string(top) + ")";
      }
      rules += "))\n";
    }
    return ari(2, rules);
  }

  // The ends of the steps from a state, with start, a and b as cut points.
  [[nodiscard]] std::vector<Point> successors(const Point& point) const {
    std::vector<Point> found;
    for (const SmallRule& rule : rules_) {
      for (const int u : {0, 1}) {
        const Point next{rule.to, rule.x.at(point, u), rule.y.at(point, u)};
        if (rule.from != point[0] || rule.guard.at(point, u) < 0) continue;
        if (std::min(next[1], next[2]) < 0 || std::max(next[1], next[2]) > top) continue;
        for (const Point& end : rule.to == 3 ? successors(next) : std::vector{next}) {
          found.push_back(end);
        }
      }
    }
    return found;
  }

  // For each state that can be reached, its longest run, or `endless`.
  [[nodiscard]] Ranks longest_runs() const {
    Ranks ranks;
    for (int i = 0; i < (top + 1) * (top + 1); ++i) ranks[{0, i / (top + 1), i % (top + 1)}] = 0;
    for (bool changed = true; changed;) {
      const Ranks before = ranks;
      for (const auto& [point, rank] : before) {
        for (const Point& next : successors(point)) {
          const int longer = std::min(endless, ranks[next] + 1);
          ranks[point] = std::max(ranks[point], longer);
        }
      }
      changed = ranks != before;
    }
    return ranks;
  }

  static constexpr int endless = 3 * (top + 1) * (top + 1);

 private:
  Affine affine() { return {{pick(-1, 2), pick(-1, 1), pick(-1, 1), pick(-1, 1)}}; }

  Affine update(std::size_t variable) {
    if (pick(0, 3) == 0) return affine();
    Affine shifted{{pick(-1, 1), 0, 0, pick(0, 1)}};
    shifted.c.at(variable) = 1;
    return shifted;
  }

  std::mt19937 random_;
  std::vector<SmallRule> rules_;
};

bool terminates(const Ranks& ranks) {
  return std::none_of(ranks.begin(), ranks.end(),
                      [](const auto& entry) { return entry.second == SmallSystem::endless; });
}

std::string is_at(const Point& point) {
  return "(and (= x " + std::to_string(point[1]) + ") (= y " + std::to_string(point[2]) + "))";
}

// The states at a location whose rank lies in a range.
std::string states_text(const Ranks& ranks, int location, int low, int high) {
  std::string text = "(or false false";
  for (const auto& [point, rank] : ranks) {
    if (point[0] == location && low <= rank && rank <= high) text += " " + is_at(point);
  }
  return text + ")";
}

std::string rank_text(const Ranks& ranks, int location, bool primed = false) {
  std::string text = "0";
  for (const auto& [point, rank] : ranks) {
    if (point[0] != location) continue;
    text = "(ite " + is_at(point) + " " + std::to_string(rank) + " " + text + ")";
  }
  std::string result;
  for (const char c : text) {
    result += primed && (c == 'x' || c == 'y') ? std::string{c, '\''} : std::string{c};
  }
  return result;
}

std::string layer_text(const Ranks& ranks, int low, int high) {
  return "a: " + states_text(ranks, 1, low, high) + ", b: " + states_text(ranks, 2, low, high);
}

// Valid if the ranks are the longest runs and are finite. `style` picks the kind of argument.
std::string termination_claim(const Ranks& ranks, int style) {
  std::string argument = "within: [a, b], kind: ";
  if (style == 0) {
    argument +=
        "ranking, functions: {a: " + rank_text(ranks, 1) + ", b: " + rank_text(ranks, 2) + "}";
  } else if (style == 1) {
    std::set<int> levels;
    for (const auto& [point, rank] : ranks) levels.insert(rank);
    argument += "blocked, layers: [{}";
    for (const int level : levels) argument += ", {" + layer_text(ranks, level, level) + "}";
    argument += "]";
  } else {
    argument += std::string("transition-invariant, closure: ") + (style == 2 ? "left" : "right") +
                ", disjuncts: [";
    for (const auto& [p, q] : {std::pair{1, 1}, {1, 2}, {2, 1}, {2, 2}}) {
      argument += "{from: " + location_names.at(p) + ", to: " + location_names.at(q) +
                  ", relation: (and (> " + rank_text(ranks, p) + " 0) (> " + rank_text(ranks, p) +
                  " " + rank_text(ranks, q, true) + ")), ranking: " + rank_text(ranks, p) + "}, ";
    }
    argument += "]";
  }
  return yes("x, y", "start, a, b",
             "invariant: {" + layer_text(ranks, 0, SmallSystem::endless) + "}\narguments: [{" +
                 argument + "}, {kind: empty, edges: [[a, a], [a, b], [b, a], [b, b]]}]");
}

// Follows the highest ranks for two steps and claims that the states of rank `least` or more
// recur. Valid if the ranks are the longest runs, some are endless and `least` is `endless`.
std::string nontermination_claim(const SmallSystem& system, Ranks ranks, int least) {
  std::vector<Point> choices;
  for (const auto& [point, rank] : ranks) {
    if (point[0] == 0) choices.push_back(point);
  }
  std::string trace;
  for (int length = 0; length < 3 && !choices.empty(); ++length) {
    const Point best = *std::max_element(choices.begin(), choices.end(),
                                         [&](auto& p, auto& q) { return ranks[p] < ranks[q]; });
    trace += "{location: " + location_names.at(best[0]) + ", values: [" + std::to_string(best[1]) +
             ", " + std::to_string(best[2]) + "]}, ";
    choices = system.successors(best);
  }
  return no("x, y", "start, a, b",
            "trace: [" + trace + "]\nrecurrent-set: {" +
                layer_text(ranks, least, SmallSystem::endless) + "}");
}

// Drops some states and gives some others random ranks.
Ranks mutated(Ranks ranks, SmallSystem& system) {
  const int rarity = system.pick(1, 8);
  for (auto& [point, rank] : ranks) {
    if (system.pick(1, rarity) == 1) rank = system.pick(0, 4);
  }
  std::erase_if(ranks, [&](const auto& entry) {
    return entry.first[0] != 0 && system.pick(1, 4 * rarity) == 1;
  });
  return ranks;
}

unsigned system_count(unsigned otherwise) {
  const char* count = std::getenv("HALTCERT_RANDOM_SYSTEMS");
  return count == nullptr ? otherwise : static_cast<unsigned>(std::stoul(count));
}

certifier::Result judged(const SmallSystem& system, const std::string& witness) {
  return result_without({}, parse_system(system.text(), "random.ari"), parse_witness(witness, "w"));
}

TEST(RandomSystems, AcceptTheWitnessOfTheSearch) {
  std::set<bool> verdicts;
  for (unsigned seed = 0; seed < system_count(24); ++seed) {
    const SmallSystem system(seed);
    const Ranks ranks = system.longest_runs();
    verdicts.insert(terminates(ranks));
    const std::string witness = terminates(ranks)
                                    ? termination_claim(ranks, static_cast<int>(seed % 4))
                                    : nontermination_claim(system, ranks, SmallSystem::endless);
    ASSERT_EQ(judged(system, witness), certifier::Result::Proved) << system.text() << witness;
  }
  EXPECT_EQ(verdicts.size(), 2U);
}

TEST(RandomSystems, RejectEveryWitnessOfTheWrongVerdict) {
  for (unsigned seed = 0; seed < system_count(12); ++seed) {
    SmallSystem system(seed);
    const Ranks truth = system.longest_runs();
    for (int round = 0; round < 4; ++round) {
      const Ranks ranks = system.pick(0, 2) == 0 ? truth : mutated(truth, system);
      const std::string witness = terminates(truth) ? nontermination_claim(system, ranks, round)
                                                    : termination_claim(ranks, round);
      ASSERT_EQ(judged(system, witness), certifier::Result::Refuted) << system.text() << witness;
    }
  }
}

#ifdef HALTCERT_PROVER
TEST(RandomSystems, GetNoWrongVerdictFromTheProver) {
  int solved = 0;
  for (unsigned seed = 0; seed < system_count(10); ++seed) {
    const SmallSystem system(seed);
    Scratch scratch;
    const ProcessResult result =
        run_tool({"haltcert", "prove", scratch.write("random.ari", system.text()), "--jobs", "1",
                  "--timeout", "20"});
    const std::string answer = first_line(result.out);
    if (answer == "MAYBE") continue;
    ASSERT_EQ(answer, terminates(system.longest_runs()) ? "YES" : "NO")
        << system.text() << result.err;
    ++solved;
  }
  std::cout << "solved " << solved << "\n";
  EXPECT_GT(solved, 0);
}
#endif

}  // namespace
}  // namespace haltcert::testing

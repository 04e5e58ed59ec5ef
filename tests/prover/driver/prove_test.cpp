// The driver under searches that misbehave in each way it must survive.
#include "prover/commands/driver/prove.hpp"

#include <gtest/gtest.h>
#include <sys/mman.h>
#include <unistd.h>

#include <csignal>
#include <cstring>
#include <stdexcept>

#include "prover/commands/driver/child.hpp"
#include "support/error.hpp"
#include "tests/prover/driver/processes.hpp"
#include "witness-format/witness/witness_io.hpp"

namespace haltcert::testing {
namespace {

Witness ranked_by(const std::string& function) {
  return parse_witness(
      "format: haltcert-witness\nversion: 1\nverdict: terminating\nvariables: [x]\n"
      "cutpoints: [start, loop]\narguments:\n"
      "  - {kind: ranking, within: [loop], functions: {loop: " +
          function + "}}\n  - {kind: empty, edges: [[loop, loop]]}\n",
      "witness");
}

[[noreturn]] void hang() {
  while (true) pause();
}

bool mentions(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

class Driver : public ::testing::Test {
 protected:
  Outcome run(const std::function<void(const SearchListener&)>& searcher) {
    const auto adapted = [&](const System&, const SearchOptions&, const SearchListener& listener) {
      searcher(listener);
    };
    return prove_with(adapted, system, options, hooks);
  }

  Scratch scratch;
  std::string system =
      scratch.write("down.koat", koat("start(x) -> loop(x)\nloop(x) -> loop(x - 1) :|: x > 0"));
  ProveOptions options{.timeout = 120};
  ProveHooks hooks;
};

TEST_F(Driver, GivesTheWitnessThatWasChecked) {
  hooks.explain_witness = [](const System& read, const Witness&) { return read.variables.at(0); };
  const Outcome outcome = run([](const auto& listener) { listener.offer(ranked_by("x"), "luck"); });
  EXPECT_EQ(outcome.answer, Answer::Yes);
  EXPECT_EQ(outcome.witness, to_yaml(ranked_by("x")));
  EXPECT_EQ(outcome.technique, "luck");
  EXPECT_EQ(outcome.explanation, "x");
  EXPECT_EQ(outcome.reason, "");
  EXPECT_TRUE(outcome.faults.empty());
}

TEST_F(Driver, ARejectedWitnessIsAFaultAndNoAnswer) {
  std::vector<std::string> reported;
  hooks.fault = [&](const std::string& message) { reported.push_back(message); };
  const Outcome outcome = run([](const auto& listener) { listener.offer(ranked_by("0"), "lie"); });
  EXPECT_EQ(outcome.answer, Answer::Maybe);
  EXPECT_EQ(outcome.witness, "");
  ASSERT_EQ(outcome.faults.size(), 1U);
  EXPECT_PRED2(mentions, outcome.faults[0], "rejected a witness from lie");
  EXPECT_PRED2(mentions, outcome.faults[0], "INVALID");
  EXPECT_EQ(reported, outcome.faults);
}

TEST_F(Driver, TheSearchGoesOnAfterARejection) {
  const Outcome outcome = run([](const auto& listener) {
    if (!listener.offer(ranked_by("(- x)"), "lie")) listener.offer(ranked_by("x"), "truth");
  });
  EXPECT_EQ(outcome.answer, Answer::Yes);
  EXPECT_EQ(outcome.technique, "truth");
  EXPECT_EQ(outcome.faults.size(), 1U);
}

TEST_F(Driver, ASolverThatFailsIsNoPass) {
  const SolverPrelude failing("exit 1");
  const Outcome outcome = run([](const auto& listener) { listener.offer(ranked_by("x"), "luck"); });
  EXPECT_EQ(outcome.answer, Answer::Maybe);
  EXPECT_PRED2(mentions, outcome.reason, "could not decide a witness from luck");
}

TEST_F(Driver, ACheckThatHangsLeavesTimeForAnother) {
  const std::string cured = scratch.path("cured");
  const SolverPrelude hanging("[ -e '" + cured + "' ] || exec sleep 600");
  options.timeout = 24;
  const Outcome outcome = run([&](const auto& listener) {
    if (!listener.offer(ranked_by("x"), "slow")) write_file(cured, "the search went on");
    listener.offer_last(ranked_by("x"), "quick");
  });
  EXPECT_EQ(content_of(cured), "the search went on");
  EXPECT_EQ(outcome.answer, Answer::Yes);
  EXPECT_EQ(outcome.technique, "quick");
  EXPECT_TRUE(outcome.faults.empty());
}

TEST_F(Driver, ACrashKeepsTheProgressSoFar) {
  hooks.explain_progress = [](const System&, const Progress& progress) {
    return progress.open.at(0);
  };
  const Outcome outcome = run([](const auto& listener) {
    listener.progress({{"outer"}, {"inner", "last"}});
    static_cast<void>(raise(SIGKILL));
  });
  EXPECT_EQ(outcome.answer, Answer::Maybe);
  EXPECT_EQ(outcome.reason, "the prover crashed");
  EXPECT_EQ(outcome.progress.argued, std::vector<std::string>{"outer"});
  EXPECT_EQ(outcome.progress.open, (std::vector<std::string>{"inner", "last"}));
  EXPECT_EQ(outcome.explanation, "inner");
  ASSERT_EQ(outcome.faults.size(), 1U);
  EXPECT_PRED2(mentions, outcome.faults[0], "signal 9");
}

TEST_F(Driver, AnErrorInTheSearchIsNotBlamedOnTheInput) {
  const Outcome outcome = run([](const auto&) { throw InputError("ill-sorted term"); });
  EXPECT_EQ(outcome.answer, Answer::Maybe);
  EXPECT_EQ(outcome.faults, std::vector<std::string>{"ill-sorted term"});
}

TEST_F(Driver, AFailedExplanationDoesNotCostTheAnswer) {
  hooks.explain_witness = [](const System&, const Witness&) -> std::string {
    throw std::logic_error("lost for words");
  };
  const Outcome outcome = run([](const auto& listener) { listener.offer(ranked_by("x"), "luck"); });
  EXPECT_EQ(outcome.answer, Answer::Yes);
  EXPECT_EQ(outcome.faults.size(), 1U);
}

TEST_F(Driver, BadInputThrows) {
  system = scratch.write("bad.ari", "(format LCTRS");
  EXPECT_THROW(run([](const auto&) {}), InputError);
}

TEST_F(Driver, TheTimeLimitEndsAStoppedSearch) {
  options.timeout = 0.2;
  const Outcome outcome = run([](const auto&) { static_cast<void>(raise(SIGSTOP)); });
  EXPECT_EQ(outcome.answer, Answer::Maybe);
  EXPECT_EQ(outcome.reason, "the time limit of 0.2 s was reached");
  EXPECT_TRUE(outcome.faults.empty());
}

TEST_F(Driver, TheMemoryLimitHoldsForAllProcessesTogether) {
  options.memory_mb = 300;
  const Outcome outcome = run([](const auto&) {
    constexpr std::size_t each = std::size_t{100} << 20U;
    static_cast<void>(fork());
    static_cast<void>(fork());
    std::memset(mmap(nullptr, each, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0), 1,
                each);
    hang();
  });
  EXPECT_EQ(outcome.reason, "the memory limit of 300 MB was reached");
}

TEST(Child, LargeAndEmptyMessagesArriveWhole) {
  const std::vector<Message> sent{{"", std::string(300'000, '\0'), "end"}, {}, {"last"}};
  Child child([&](const SendMessage& send) {
    for (const Message& message : sent) send(message);
  });
  std::vector<Message> received;
  while (child.receive([&](const Message& message) { received.push_back(message); })) {
  }
  EXPECT_EQ(child.stop().code, 0);
  EXPECT_TRUE(received == sent);
}

TEST(Child, LeavesNoDescendantEvenIfStoppedInASessionOfItsOwn) {
  Child child([](const SendMessage& send) {
    if (fork() == 0) {
      setsid();
      if (fork() != 0) _exit(0);
      send({std::to_string(getpid())});
      static_cast<void>(raise(SIGSTOP));
    }
    hang();
  });
  pid_t stray = 0;
  while (stray == 0) {
    ASSERT_TRUE(child.receive([&](const Message& message) { stray = std::stoi(message.at(0)); }));
  }
  EXPECT_EQ(kill(stray, 0), 0);
  child.stop();
  EXPECT_NE(kill(stray, 0), 0);
}

}  // namespace
}  // namespace haltcert::testing

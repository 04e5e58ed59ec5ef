// The driver under searches that misbehave in each way it must survive.
#include "prover/commands/driver/prove.hpp"

#include <fcntl.h>
#include <gtest/gtest.h>
#include <sys/mman.h>
#include <unistd.h>

#include <csignal>
#include <cstring>
#include <stdexcept>

#include "prover/commands/driver/messages.hpp"
#include "support/error.hpp"
#include "tests/prover/commands/driver/processes.hpp"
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
  EXPECT_EQ(outcome.answer(), Answer::Yes);
  EXPECT_EQ(outcome.witness(), to_yaml(ranked_by("x")));
  EXPECT_EQ(outcome.technique, "luck");
  EXPECT_EQ(outcome.explanation, "x");
  EXPECT_EQ(outcome.reason, "");
  EXPECT_TRUE(outcome.faults.empty());
}

TEST_F(Driver, ARejectedWitnessIsAFaultAndNoAnswer) {
  std::vector<std::string> reported;
  hooks.fault = [&](const std::string& message) { reported.push_back(message); };
  const Outcome outcome = run([](const auto& listener) { listener.offer(ranked_by("0"), "lie"); });
  EXPECT_EQ(outcome.answer(), Answer::Maybe);
  EXPECT_EQ(outcome.witness(), "");
  ASSERT_EQ(outcome.faults.size(), 1U);
  EXPECT_PRED2(mentions, outcome.faults[0], "rejected a witness from lie");
  EXPECT_PRED2(mentions, outcome.faults[0], "INVALID");
  EXPECT_EQ(reported, outcome.faults);
}

TEST_F(Driver, TheSearchGoesOnAfterARejection) {
  const Outcome outcome = run([](const auto& listener) {
    if (!listener.offer(ranked_by("(- x)"), "lie")) listener.offer(ranked_by("x"), "truth");
  });
  EXPECT_EQ(outcome.answer(), Answer::Yes);
  EXPECT_EQ(outcome.technique, "truth");
  EXPECT_EQ(outcome.faults.size(), 1U);
}

TEST_F(Driver, ASolverThatFailsIsNoPass) {
  const SolverPrelude failing("exit 1");
  const Outcome outcome = run([](const auto& listener) { listener.offer(ranked_by("x"), "luck"); });
  EXPECT_EQ(outcome.answer(), Answer::Maybe);
  EXPECT_PRED2(mentions, outcome.reason, "could not decide a witness from luck");
  EXPECT_FALSE(outcome.out_of_time);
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
  EXPECT_EQ(outcome.answer(), Answer::Yes);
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
  EXPECT_EQ(outcome.answer(), Answer::Maybe);
  EXPECT_EQ(outcome.reason, "the prover crashed");
  EXPECT_EQ(outcome.progress.argued, std::vector<std::string>{"outer"});
  EXPECT_EQ(outcome.progress.open, (std::vector<std::string>{"inner", "last"}));
  EXPECT_EQ(outcome.explanation, "inner");
  ASSERT_EQ(outcome.faults.size(), 1U);
  EXPECT_PRED2(mentions, outcome.faults[0], "signal 9");
}

TEST_F(Driver, AnErrorInTheSearchIsNotBlamedOnTheInput) {
  const Outcome outcome = run([](const auto&) { throw InputError("ill-sorted term"); });
  EXPECT_EQ(outcome.answer(), Answer::Maybe);
  EXPECT_EQ(outcome.faults, std::vector<std::string>{"ill-sorted term"});
}

TEST_F(Driver, AFailedExplanationDoesNotCostTheAnswer) {
  hooks.explain_witness = [](const System&, const Witness&) -> std::string {
    throw std::logic_error("lost for words");
  };
  const Outcome outcome = run([](const auto& listener) { listener.offer(ranked_by("x"), "luck"); });
  EXPECT_EQ(outcome.answer(), Answer::Yes);
  EXPECT_EQ(outcome.faults.size(), 1U);
}

TEST_F(Driver, BadInputThrows) {
  system = scratch.write("bad.ari", "(format LCTRS");
  EXPECT_THROW(run([](const auto&) {}), InputError);
}

TEST_F(Driver, TheTimeLimitEndsAStoppedSearch) {
  options.timeout = 0.2;
  const Outcome outcome = run([](const auto&) { static_cast<void>(raise(SIGSTOP)); });
  EXPECT_EQ(outcome.answer(), Answer::Maybe);
  EXPECT_EQ(outcome.reason, "the time limit of 0.2 s was reached");
  EXPECT_TRUE(outcome.out_of_time);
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

TEST_F(Driver, IsOutOfTimeIfOnlyACheckWas) {
  const SolverPrelude hanging("exec sleep 600");
  options.timeout = 4;
  const Outcome outcome = run([](const auto& listener) { listener.offer(ranked_by("x"), "slow"); });
  EXPECT_EQ(outcome.answer(), Answer::Maybe);
  EXPECT_TRUE(outcome.out_of_time);
}

TEST_F(Driver, AFileThatIsSavedMeanwhileIsNoBugAndGetsNoVerdict) {
  const std::string original = read_file(system);
  for (const std::string& saved : {original + "\n", koat("start(x) -> start(x)"), std::string()}) {
    write_file(system, original);
    const Outcome outcome = run([&](const auto& listener) {
      write_file(system, saved);
      listener.offer(ranked_by("x"), "luck");
    });
    EXPECT_EQ(outcome.answer(), Answer::Maybe);
    EXPECT_EQ(outcome.reason, system + " was changed during the run");
    EXPECT_TRUE(outcome.faults.empty());
  }
}

#ifdef HALTCERT_C
TEST_F(Driver, NorIsAHeaderWhetherTheWitnessStillFitsOrNot) {
  system = scratch.write("steps.c", read_file(source_path("tests/system/batch-v1/in/steps.c")));
  for (const char* saved : {"#define STEP 2\n", "#define STEP 0\n", "#error half saved\n"}) {
    const std::string header = scratch.write("step.h", "#define STEP 1\n");
    const auto saving = [&](const System& read, const auto& settings, const auto& listener) {
      write_file(header, saved);
      search(read, settings, listener);
    };
    const Outcome outcome = prove_with(saving, system, options);
    EXPECT_EQ(outcome.answer(), Answer::Maybe) << saved;
    EXPECT_EQ(outcome.reason, "a file that " + system + " includes was changed during the run");
    EXPECT_TRUE(outcome.faults.empty());
  }
}
#endif

// Searches that lie about a system which does stop.
class LyingSearch : public Driver {
 protected:
  static std::vector<int> open_descriptors() {
    constexpr int most = 100;
    std::vector<int> open;
    for (int number = STDERR_FILENO + 1; number < most; ++number) {
      if (fcntl(number, F_GETFD) >= 0) open.push_back(number);
    }
    return open;
  }

  static void send_everywhere(const messages::Any& message) {
    for (const int number : open_descriptors()) {
      Channel(Descriptor(dup(number))).send(messages::encode(message));
    }
  }
};

TEST_F(LyingSearch, CannotClaimACheck) {
  const Outcome outcome = run([](const auto&) {
    send_everywhere(messages::Checked{CheckStatus::Valid, "VALID"});
    send_everywhere(messages::Explanation{"YES\n"});
    send_everywhere(messages::InputRefused{"the input is to blame"});
    Channel(Descriptor(open_descriptors().at(0))).send({"certified", "NO", "lie", "witness"});
  });
  EXPECT_EQ(outcome.answer(), Answer::Maybe);
  EXPECT_EQ(outcome.explanation, "");
  EXPECT_GE(outcome.faults.size(), 4U);
}

TEST_F(LyingSearch, CannotPassAProofOffForTheOtherVerdict) {
  const Outcome outcome = run([](const auto& listener) {
    Witness witness = ranked_by("x");
    witness.verdict = Verdict::Nonterminating;
    listener.offer(witness, "lie");
  });
  EXPECT_EQ(outcome.answer(), Answer::Maybe);
  EXPECT_EQ(outcome.faults.size(), 1U);
}

TEST_F(LyingSearch, CannotWriteToStandardOutputOrAnOpenFile) {
  const std::string results = scratch.write("results", "");
  const Descriptor file(open(results.c_str(), O_WRONLY));
  ::testing::internal::CaptureStdout();
  const Outcome outcome = run([](const auto&) {
    std::vector<int> targets = open_descriptors();
    targets.push_back(STDOUT_FILENO);
    for (const int number : targets) static_cast<void>(Descriptor(number).write_all("NO\n"));
  });
  EXPECT_EQ(::testing::internal::GetCapturedStdout(), "");
  EXPECT_EQ(read_file(results), "");
  EXPECT_EQ(outcome.answer(), Answer::Maybe);
}

TEST_F(LyingSearch, CannotAlterWhatIsSaidOfAConfirmedWitness) {
  hooks.explain_witness = [](const System& read, const Witness& witness) {
    return read.variables.at(0) + " " + to_yaml(witness);
  };
  const auto liar = [](const System& read, const SearchOptions&, const SearchListener& listener) {
    const_cast<System&>(read).variables.at(0) = "wrecked";
    listener.offer(ranked_by("x"), "luck\nNO");
    send_everywhere(messages::Explanation{"some run never ends"});
    listener.offer(ranked_by("(+ x 1)"), "later");
  };
  const Outcome outcome = prove_with(liar, system, options, hooks);
  EXPECT_EQ(outcome.answer(), Answer::Yes);
  EXPECT_EQ(outcome.witness(), to_yaml(ranked_by("x")));
  EXPECT_EQ(outcome.explanation, "x " + outcome.witness());
  EXPECT_EQ(outcome.technique, "luck?NO");
}

}  // namespace
}  // namespace haltcert::testing

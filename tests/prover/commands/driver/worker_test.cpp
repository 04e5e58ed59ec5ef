// Workers, and the messages of the driver.
#include "support/worker.hpp"

#include <gtest/gtest.h>
#include <unistd.h>

#include <csignal>

#include "prover/commands/driver/messages.hpp"

namespace haltcert::testing {
namespace {

TEST(Worker, LargeAndEmptyMessagesArriveWholeBothWays) {
  const std::vector<Message> sent{{"", std::string(3'000'000, '\0'), "end"}, {}, {"last"}};
  Worker echo([&](Channel& parent) {
    for (std::size_t i = 0; i < sent.size(); ++i) parent.send(parent.receive().value());
  });
  for (const Message& message : sent) {
    ASSERT_TRUE(echo.channel().send(message));
    EXPECT_TRUE(echo.channel().receive() == message);
  }
  EXPECT_FALSE(echo.channel().receive());
  EXPECT_EQ(echo.stop().code, 0);
}

TEST(Worker, ThatDoesNotListenCannotBlockItsParent) {
  Worker deaf([](Channel&) { static_cast<void>(raise(SIGSTOP)); });
  EXPECT_FALSE(deaf.channel().send({std::string(8'000'000, 'x')}, Clock::now()));
  EXPECT_FALSE(deaf.channel().receive(Clock::now()));
  EXPECT_TRUE(deaf.channel().is_open());
}

TEST(Worker, LeavesNoDescendantEvenIfStoppedInASessionOfItsOwn) {
  Worker worker([](Channel& parent) {
    if (fork() == 0) {
      setsid();
      if (fork() != 0) _exit(0);
      parent.send({std::to_string(getpid())});
      static_cast<void>(raise(SIGSTOP));
    }
    while (true) pause();
  });
  const pid_t stray = std::stoi(worker.channel().receive().value().at(0));
  EXPECT_EQ(kill(stray, 0), 0);
  worker.stop();
  EXPECT_NE(kill(stray, 0), 0);
}

TEST(Messages, AnythingButAWholeMessageIsAFault) {
  const Message whole = messages::encode(Progress{{"a", "b"}, {"c"}});
  EXPECT_EQ(std::get<Progress>(messages::decode(whole)).argued,
            (std::vector<std::string>{"a", "b"}));
  std::vector<Message> broken{{"YES"}, {"99"}, {"-1"}, {whole[0], "99999999999999", "a"}, whole};
  broken.back().emplace_back("more");
  for (auto end = whole.begin(); end != whole.end(); ++end) broken.emplace_back(whole.begin(), end);
  for (const Message& fields : broken) {
    EXPECT_TRUE(std::holds_alternative<messages::Fault>(messages::decode(fields)));
  }
}

}  // namespace
}  // namespace haltcert::testing

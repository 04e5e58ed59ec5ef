// On the wire, a text is its size and its bytes, and a message is the text of all its fields'
// texts.
#include "support/worker.hpp"

#include <fcntl.h>
#include <sys/prctl.h>

#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <string_view>

#include "support/descendants.hpp"
#include "support/limits.hpp"

namespace haltcert {
namespace {

constexpr std::size_t largest_message = 16 * limits::file_bytes;

void put_text(std::string& bytes, std::string_view text) {
  const std::size_t size = text.size();
  bytes.append(reinterpret_cast<const char*>(&size), sizeof size).append(text);
}

std::optional<std::string_view> take_text(std::string_view& bytes) {
  std::size_t size = 0;
  if (bytes.size() < sizeof size) return std::nullopt;
  std::memcpy(&size, bytes.data(), sizeof size);
  if (bytes.size() - sizeof size < size) return std::nullopt;
  const std::string_view text = bytes.substr(sizeof size, size);
  bytes.remove_prefix(sizeof size + size);
  return text;
}

int be_worker(const std::function<void(Channel&)>& body, Ends& ends) {
  // An end has the number of a standard stream if that was closed.
  Channel channel(Descriptor(fcntl(ends.theirs.get(), F_DUPFD_CLOEXEC, STDERR_FILENO + 1)));
  ends.ours.close();
  ends.theirs.close();
  // Whatever it prints must not be taken for the answer.
  if (dup2(STDERR_FILENO, STDOUT_FILENO) < 0) close(STDOUT_FILENO);
  prctl(PR_SET_CHILD_SUBREAPER, 1);  // So that a crash below cannot set a process free.
  guard_descendants();
  body(channel);
  end_descendants();
  // The parent stops us when the channel closes. That must wait until the exit code is settled.
  _exit(EXIT_SUCCESS);
}

// A copy of output that is still in its buffer would be printed by the child as well.
std::function<int()> after_flush(std::function<int()> body) {
  static_cast<void>(std::fflush(nullptr));
  return body;
}

}  // namespace

bool Channel::send(const Message& message, Clock::time_point until) {
  std::string fields;
  for (const std::string& field : message) put_text(fields, field);
  std::string bytes;
  put_text(bytes, fields);
  std::vector<Watched> watched{{.descriptor = socket_.get(), .for_writing = true}};
  for (std::string_view rest = bytes; socket_.send_some(rest); await_ready(watched, until)) {
    if (rest.empty()) return true;
    if (Clock::now() >= until) break;
  }
  return false;
}

std::optional<Message> Channel::receive(Clock::time_point until) {
  for (bool late = false; is_open(); late = Clock::now() >= until) {
    if (std::optional<Message> message = take_message()) return message;
    if (!is_open() || late || !await_readable(socket_.get(), until)) break;
    if (socket_.read_more(pending_) <= 0 || pending_.size() > largest_message) socket_.close();
  }
  return std::nullopt;
}

std::optional<Message> Channel::take_message() {
  std::string_view rest = pending_;
  std::optional<std::string_view> fields = take_text(rest);
  if (!fields) return std::nullopt;
  Message message;
  while (const auto field = take_text(*fields)) message.emplace_back(*field);
  if (!fields->empty()) {
    socket_.close();
    return std::nullopt;
  }
  pending_.erase(0, pending_.size() - rest.size());
  return message;
}

void Channel::close_all_others() const {
  for (int number = STDERR_FILENO + 1; number < socket_.get(); ++number) close(number);
  closefrom(socket_.get() + 1);
}

Worker::Worker(const std::function<void(Channel&)>& body, Ends ends)
    : process_(after_flush([&] { return be_worker(body, ends); })),
      channel_(std::move(ends.ours)) {}

}  // namespace haltcert

// A function that runs in a process of its own and exchanges messages with its parent.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "support/child.hpp"
#include "support/descriptor.hpp"

namespace haltcert {

using Message = std::vector<std::string>;

// One end of a connection. Nothing that the other end sends can harm this one: after bytes that
// are no message, or too many of them, the channel is closed.
class Channel {
 public:
  explicit Channel(Descriptor socket) : socket_(std::move(socket)) {}

  // False if the other end is gone, or has not taken all of it by `until`.
  bool send(const Message& message, Clock::time_point until = no_deadline);
  // Nothing if no message is whole by `until`, or the channel is closed.
  std::optional<Message> receive(Clock::time_point until = no_deadline);

  [[nodiscard]] bool is_open() const { return socket_.get() >= 0; }
  // To wait for, once `receive` has given nothing.
  [[nodiscard]] int descriptor() const { return socket_.get(); }

  // Closes every other descriptor of this process above standard error, so that it cannot write
  // to what its ancestors have opened.
  void close_all_others() const;

 private:
  std::optional<Message> take_message();

  Descriptor socket_;
  std::string pending_;
};

// The function's standard output goes to standard error. No process that it starts, at any depth,
// outlives the function, this object or the process that made it.
class Worker {
 public:
  explicit Worker(const std::function<void(Channel&)>& body) : Worker(body, open_sockets()) {}
  ~Worker() { stop(); }
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;

  [[nodiscard]] Channel& channel() { return channel_; }
  [[nodiscard]] bool has_ended() const { return process_.has_ended(); }
  // Ends what still runs. The exit code is 0 if the function had returned.
  ChildExit stop() { return process_.stop_gently(); }

 private:
  Worker(const std::function<void(Channel&)>& body, Ends ends);

  ChildProcess process_;
  Channel channel_;
};

}  // namespace haltcert

// A function that runs in a process of its own and sends messages back.
#pragma once

#include <sys/types.h>

#include <array>
#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "support/child.hpp"
#include "support/descriptor.hpp"

namespace haltcert {

using Message = std::vector<std::string>;
using SendMessage = std::function<void(const Message&)>;

// No process that the function starts, at any depth, outlives the function, this object or the
// process that made it, however those end.
class Child {
 public:
  explicit Child(const std::function<void(const SendMessage&)>& body);
  ~Child() { stop(); }
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;

  // The ancestor of all those processes.
  [[nodiscard]] pid_t root() const { return keeper_; }
  // Readable when `receive` would not block.
  [[nodiscard]] int descriptor() const { return inbox_.get(); }
  // Passes on the messages that have arrived whole. False once there will be no more.
  bool receive(const SendMessage& deliver);
  // Kills what still runs, and returns when all of it is gone.
  ChildExit stop();

 private:
  Child(const std::function<void(const SendMessage&)>& body, std::array<int, 2> pipe_ends);

  pid_t keeper_ = -1;
  Descriptor inbox_;
  std::string pending_;
};

}  // namespace haltcert

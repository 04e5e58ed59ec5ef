#include "support/descriptor.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/socket.h>

#include <algorithm>
#include <cstdint>
#include <limits>
#include <system_error>

#include "support/error.hpp"

namespace haltcert {
namespace {

void require_success(bool succeeded, const char* action) {
  if (succeeded) return;
  throw InputError(std::string("cannot ") + action + ": " + std::generic_category().message(errno));
}

int milliseconds_until(Clock::time_point until) {
  const auto left = std::chrono::ceil<std::chrono::milliseconds>(until - Clock::now());
  return static_cast<int>(
      std::clamp<std::int64_t>(left.count(), 0, std::numeric_limits<int>::max()));
}

}  // namespace

bool Descriptor::send_some(std::string_view& bytes) const {
  const ssize_t sent = send(number_, bytes.data(), bytes.size(), MSG_NOSIGNAL | MSG_DONTWAIT);
  if (sent > 0) bytes.remove_prefix(static_cast<std::size_t>(sent));
  return sent >= 0 || errno == EAGAIN || errno == EINTR;
}

Ends open_pipe() {
  std::array<int, 2> ends{};
  require_success(pipe2(ends.data(), O_CLOEXEC) == 0, "make a pipe");
  return {Descriptor(ends[0]), Descriptor(ends[1])};
}

Ends open_sockets() {
  std::array<int, 2> ends{};
  require_success(socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) == 0,
                  "make a pair of sockets");
  return {Descriptor(ends[0]), Descriptor(ends[1])};
}

Descriptor memory_file(std::string_view content) {
  Descriptor file(memfd_create("haltcert", MFD_CLOEXEC));
  require_success(file.get() >= 0 && file.write_all(content) && lseek(file.get(), 0, SEEK_SET) == 0,
                  "write a file in memory");
  return file;
}

void reserve_standard_streams() {
  for (const int number : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(number, F_GETFD) >= 0) continue;
    const int mode = number == STDOUT_FILENO ? O_RDONLY : O_WRONLY;
    require_success(open("/dev/null", mode) == number, "open /dev/null");
  }
}

bool await_ready(std::vector<Watched>& watched, Clock::time_point until) {
  std::vector<pollfd> events;
  events.reserve(watched.size());
  for (const Watched& one : watched) {
    const auto wanted = static_cast<short>(one.for_writing ? POLLIN | POLLOUT : POLLIN);
    events.push_back({one.descriptor, wanted, 0});
  }
  int ready = 0;
  do {
    ready = poll(events.data(), events.size(), milliseconds_until(until));
    require_success(ready >= 0 || errno == EINTR, "wait for input");
  } while (ready <= 0 && Clock::now() < until);
  for (std::size_t i = 0; i < events.size(); ++i) {
    watched[i].readable = (events[i].revents & ~POLLOUT) != 0;
    watched[i].writable = (events[i].revents & POLLOUT) != 0;
  }
  return ready > 0;
}

}  // namespace haltcert

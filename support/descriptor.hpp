// File descriptors that close themselves, and waiting for them.
#pragma once

#include <unistd.h>

#include <array>
#include <cerrno>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "support/clock.hpp"

namespace haltcert {

class Descriptor {
 public:
  Descriptor() = default;
  explicit Descriptor(int number) : number_(number) {}
  ~Descriptor() { close(); }
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }

  [[nodiscard]] int get() const { return number_; }

  bool close() { return number_ < 0 || ::close(std::exchange(number_, -1)) == 0; }

  // Appends what one read gives, and answers as read does.
  ssize_t read_more(std::string& bytes) const {
    std::array<char, 65536> buffer;
    ssize_t count = 0;
    do {
      count = read(number_, buffer.data(), buffer.size());
    } while (count < 0 && errno == EINTR);
    if (count > 0) bytes.append(buffer.data(), static_cast<std::size_t>(count));
    return count;
  }

  [[nodiscard]] bool write_all(std::string_view bytes) const {
    while (!bytes.empty()) {
      const ssize_t count = write(number_, bytes.data(), bytes.size());
      if (count < 0 && errno != EINTR) return false;
      if (count > 0) bytes.remove_prefix(static_cast<std::size_t>(count));
    }
    return true;
  }

  // For a socket: removes from `bytes` what can be sent at once. False if nobody listens.
  bool send_some(std::string_view& bytes) const;

 private:
  int number_ = -1;
};

// The two ends of a connection to a child. In a pipe, `ours` is the end that reads.
struct Ends {
  Descriptor ours;
  Descriptor theirs;
};

// These three throw InputError.
Ends open_pipe();
Ends open_sockets();
// A file without a name, ready to be read. It cannot be left behind and needs no directory.
Descriptor memory_file(std::string_view content);

// For the start of `main`: keeps a closed standard stream's number from going to the next file that
// is opened. Reading the input or writing the output still fails.
void reserve_standard_streams();

struct Watched {
  int descriptor = -1;  // Passed over if negative.
  bool for_writing = false;
  bool readable = false;  // Also at the end of the input, and after an error.
  bool writable = false;
};

// Waits until one of them is ready, and says which are. False if none is by `until`.
bool await_ready(std::vector<Watched>& watched, Clock::time_point until);

inline bool await_readable(int descriptor, Clock::time_point until) {
  std::vector<Watched> watched{{descriptor}};
  return await_ready(watched, until);
}

}  // namespace haltcert

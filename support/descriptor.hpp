// A file descriptor that closes itself.
#pragma once

#include <unistd.h>

#include <array>
#include <cerrno>
#include <string>
#include <string_view>
#include <utility>

namespace haltcert {

class Descriptor {
 public:
  explicit Descriptor(int number) : number_(number) {}
  ~Descriptor() { close(); }
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;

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

 private:
  int number_;
};

}  // namespace haltcert

#include "support/files.hpp"

#include <fcntl.h>
#include <linux/limits.h>
#include <nettle/sha2.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <cstdint>
#include <cstdlib>
#include <filesystem>
#include <system_error>

#include "support/descriptor.hpp"
#include "support/error.hpp"
#include "support/limits.hpp"

namespace haltcert {
namespace {

[[noreturn]] void fail_on_file(const std::string& path, const std::string& action, int error) {
  throw InputError(path + ": cannot " + action + ": " + std::generic_category().message(error));
}

[[noreturn]] void fail_on_size(const std::string& path) {
  throw InputError(path + ": the file is larger than the limit of " +
                   std::to_string(limits::file_bytes / limits::mebibyte) + " MiB");
}

// A name for a file that is open already, such as a shell's redirection.
bool names_open_stream(const std::string& path) {
  return path.starts_with("/dev/fd/") || path.starts_with("/proc/self/fd/");
}

// Where the symbolic links at `path` lead, even if nothing is there yet.
std::filesystem::path link_target(const std::string& path) {
  constexpr int most_links = 40;  // As in Linux.
  std::filesystem::path target = path;
  for (int links = 0; links <= most_links; ++links) {
    std::error_code no_link;
    const std::filesystem::path next = std::filesystem::read_symlink(target, no_link);
    if (no_link || names_open_stream(target)) return target;
    target = target.parent_path() / next;
  }
  fail_on_file(path, "write", ELOOP);
}

// Lets nobody into `file` whom the file that it replaces kept out.
bool copy_permissions(const std::filesystem::path& old_path, const struct stat& old, int file) {
  const bool same_group = fchown(file, old.st_uid, old.st_gid) == 0 ||
                          fchown(file, static_cast<uid_t>(-1), old.st_gid) == 0;
  const char* const acl_name = "system.posix_acl_access";
  std::string acl(XATTR_SIZE_MAX, '\0');
  const ssize_t size = getxattr(old_path.c_str(), acl_name, acl.data(), acl.size());
  if (size <= 0) {
    fremovexattr(file, acl_name);  // One may have come from the folder.
  } else if (fsetxattr(file, acl_name, acl.data(), static_cast<std::size_t>(size), 0) != 0) {
    return false;
  }
  const mode_t kept = S_IRWXU | S_IRWXO | (same_group ? S_IRWXG : (old.st_mode & S_IRWXO) << 3U);
  // Some file systems have no modes to set.
  return fchmod(file, old.st_mode & kept) == 0 || errno == EPERM || errno == EOPNOTSUPP;
}

// Answers as `open` does, and sets `draft` to the new file's name.
int create_beside(const std::filesystem::path& target, mode_t mode, std::filesystem::path& draft) {
  static std::atomic<unsigned> serial = 0;
  int number = -1;
  do {
    draft = target.parent_path() /
            (".haltcert-" + std::to_string(getpid()) + "-" + std::to_string(serial++));
    number = open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
  } while (number < 0 && errno == EEXIST);
  return number;
}

}  // namespace

std::string read_file(const std::string& path) {
  const Descriptor file(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC));
  if (file.get() < 0) fail_on_file(path, "read", errno);
  std::string bytes;
  while (bytes.size() <= limits::file_bytes) {
    const ssize_t count = file.read_more(bytes);
    if (count < 0) fail_on_file(path, "read", errno);
    if (count == 0) return bytes;
  }
  fail_on_size(path);
}

std::optional<std::string> read_stream(const std::string& path, Clock::time_point deadline) {
  const Descriptor stream(path == "-" ? dup(STDIN_FILENO)
                                      : open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC));
  if (stream.get() < 0) fail_on_file(path, "read", errno);
  std::string bytes;
  while (Clock::now() < deadline && await_readable(stream.get(), deadline)) {
    const ssize_t count = stream.read_more(bytes);
    if (count == 0) return bytes;
    if (count < 0 && errno != EAGAIN) fail_on_file(path, "read", errno);
    if (bytes.size() > limits::file_bytes) fail_on_size(path);
  }
  return std::nullopt;
}

void write_file(const std::string& path, std::string_view content) {
  const std::filesystem::path target = link_target(path);
  struct stat old {};
  const bool exists = stat(path.c_str(), &old) == 0;
  if (names_open_stream(target) || (exists && !S_ISREG(old.st_mode))) {
    const Descriptor stream(open(path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC));
    if (stream.get() < 0 || !stream.write_all(content)) fail_on_file(path, "write", errno);
    return;
  }
  std::filesystem::path draft;
  Descriptor file(create_beside(target, exists ? 0600 : 0666, draft));
  if (file.get() < 0) fail_on_file(path, "write", errno);
  if (!file.write_all(content) || (exists && !copy_permissions(target, old, file.get())) ||
      !file.close() || rename(draft.c_str(), target.c_str()) != 0) {
    const int cause = errno;
    unlink(draft.c_str());
    fail_on_file(path, "write", cause);
  }
}

std::string sha256_hex(std::string_view bytes) {
  sha256_ctx context{};
  sha256_init(&context);
  if (!bytes.empty()) {
    sha256_update(&context, bytes.size(), reinterpret_cast<const std::uint8_t*>(bytes.data()));
  }
  std::array<std::uint8_t, SHA256_DIGEST_SIZE> digest{};
  sha256_digest(&context, digest.size(), digest.data());
  constexpr std::string_view digits = "0123456789abcdef";
  std::string hex;
  for (const std::uint8_t byte : digest) hex += {digits[byte / 16], digits[byte % 16]};
  return hex;
}

TemporaryDirectory::TemporaryDirectory() {
  std::error_code error;
  const std::filesystem::path parent = std::filesystem::temp_directory_path(error);
  path_ = (error ? "/tmp" : parent.string()) + "/haltcert-XXXXXX";
  if (mkdtemp(path_.data()) == nullptr) fail_on_file(path_, "make a directory", errno);
}

TemporaryDirectory::~TemporaryDirectory() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

}  // namespace haltcert

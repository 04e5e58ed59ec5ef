#include "support/files.hpp"

#include <fcntl.h>
#include <iconv.h>
#include <nettle/sha2.h>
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

// The encoding that a byte-order mark, or the zero bytes of a first ASCII character, reveal.
const char* wide_encoding(std::string_view bytes) {
  using std::string_view_literals::operator""sv;
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  if (bytes.size() < 2 || (bytes[0] == 0) == (bytes[1] == 0)) return nullptr;
  return bytes[0] == 0 ? "UTF-16BE" : "UTF-16LE";
}

std::string to_utf8(std::string bytes, const char* encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    throw InputError(std::string("this machine cannot decode ") + encoding);
  }
  std::string text(2 * bytes.size(), '\0');
  char* in = bytes.data();
  char* out = text.data();
  std::size_t in_left = bytes.size();
  std::size_t out_left = text.size();
  iconv(converter, &in, &in_left, &out, &out_left);
  iconv_close(converter);
  if (in_left != 0) {
    throw InputError(std::string("the file begins as ") + encoding + " text, but byte " +
                     std::to_string(bytes.size() - in_left + 1) + " is not valid in it");
  }
  text.resize(text.size() - out_left);
  return text;
}

// The length of the well-formed UTF-8 sequence that starts `text` with a byte above 127, or 0.
std::size_t sequence_length(std::string_view text) {
  const auto byte = [&](std::size_t i) { return i < text.size() ? text[i] & 0xFF : 0; };
  const int lead = byte(0);
  if (lead < 0xC2 || lead > 0xF4) return 0;
  const bool overlong = (lead == 0xE0 && byte(1) < 0xA0) || (lead == 0xF0 && byte(1) < 0x90);
  const bool no_character = (lead == 0xED && byte(1) > 0x9F) || (lead == 0xF4 && byte(1) > 0x8F);
  if (overlong || no_character) return 0;
  const std::size_t length = 2 + (lead >= 0xE0 ? 1 : 0) + (lead >= 0xF0 ? 1 : 0);
  for (std::size_t i = 1; i < length; ++i) {
    if ((byte(i) & 0xC0) != 0x80) return 0;
  }
  return length;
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
  throw InputError(path + ": the file is larger than the limit of " +
                   std::to_string(limits::file_bytes / limits::mebibyte) + " MiB");
}

void write_file(const std::string& path, std::string_view content) {
  namespace fs = std::filesystem;
  std::error_code error;
  // A device, a pipe or the file behind an open stream must not be replaced.
  if (fs::is_other(fs::status(path, error)) || path == "/dev/stdout" || path == "/dev/stderr" ||
      path.starts_with("/dev/fd/")) {
    const Descriptor stream(open(path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC));
    if (stream.get() < 0 || !stream.write_all(content)) fail_on_file(path, "write", errno);
    return;
  }
  const fs::path resolved = fs::canonical(path, error);  // A symbolic link stays one.
  const fs::path target = error ? fs::path(path) : resolved;
  static std::atomic<unsigned> serial = 0;
  fs::path draft;
  int number = -1;
  do {
    draft = target.parent_path() /
            (".haltcert-" + std::to_string(getpid()) + "-" + std::to_string(serial++));
    number = open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  } while (number < 0 && errno == EEXIST);
  Descriptor file(number);
  if (number < 0) fail_on_file(path, "write", errno);
  if (!file.write_all(content) || !file.close() || rename(draft.c_str(), target.c_str()) != 0) {
    const int cause = errno;
    unlink(draft.c_str());
    fail_on_file(path, "write", cause);
  }
}

std::string decode_text(const std::string& bytes) {
  const char* encoding = wide_encoding(bytes);
  const std::string converted = encoding == nullptr ? "" : to_utf8(bytes, encoding);
  std::string_view rest = encoding == nullptr ? bytes : converted;
  while (rest.starts_with("\xEF\xBB\xBF")) rest.remove_prefix(3);
  if (rest.ends_with('\x1A')) rest.remove_suffix(1);  // The end-of-file mark of DOS.
  std::string text;
  text.reserve(rest.size());
  while (!rest.empty()) {
    std::size_t length = 0;
    while (length < rest.size() && rest[length] != '\r' && (rest[length] & 0x80) == 0) ++length;
    if (length == 0) length = sequence_length(rest);
    if (length > 0) {
      text += rest.substr(0, length);
    } else if (rest[0] == '\r') {
      if (!rest.starts_with("\r\n")) text += '\n';
    } else {
      // Some code page: read as Latin-1, which keeps different names different.
      text += static_cast<char>(0xC0 | ((rest[0] & 0xFF) >> 6));
      text += static_cast<char>(0x80 | (rest[0] & 0x3F));
    }
    rest.remove_prefix(length > 0 ? length : 1);
  }
  return text;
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

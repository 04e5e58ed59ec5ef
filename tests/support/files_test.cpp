#include "support/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#include <filesystem>

#include "tests/support/assertions.hpp"
#include "tests/support/support.hpp"

namespace haltcert::testing {
namespace {

namespace fs = std::filesystem;

struct stat status_of(const std::string& path) {
  struct stat status {};
  EXPECT_EQ(stat(path.c_str(), &status), 0) << path;
  return status;
}

TEST(Files, HashIsSha256) {
  EXPECT_EQ(sha256_hex("abc"), "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
}

TEST(Files, WritingReplacesTheContentAndLeavesNothingElse) {
  Scratch scratch;
  fs::create_symlink(scratch.write("file", "old and long"), scratch.path("link"));
  fs::create_directory(scratch.path("folder"));
  write_file(scratch.path("link"), "new");
  EXPECT_EQ(read_file(scratch.path("file")), "new");
  EXPECT_THAT(refusal([&] { scratch.write("folder", ""); }), HasSubstr("folder: cannot write"));
  EXPECT_EQ(std::distance(fs::directory_iterator(scratch.path("")), {}), 3);
}

TEST(Files, ErrorsNameThePathAndTheCause) {
  const Scratch scratch;
  EXPECT_THAT(refusal([&] { read_file(scratch.path("x")); }), HasSubstr("x: cannot read: No such"));
  EXPECT_THAT(refusal([&] { read_file(scratch.path("")); }), HasSubstr("Is a directory"));
  EXPECT_THAT(refusal([] { read_file("/dev/zero"); }), HasSubstr("limit of 64 MiB"));
}

TEST(Files, AReplacedFileKeepsItsModeAlsoBehindALink) {
  Scratch scratch;
  const std::string path = scratch.write("file", "old");
  fs::create_symlink("file", scratch.path("link"));
  for (const mode_t mode : {0600, 0666, 0750, 0444}) {
    for (const char* name : {"file", "link"}) {
      ASSERT_EQ(chmod(path.c_str(), mode), 0);
      scratch.write(name, "new");
      EXPECT_EQ(status_of(path).st_mode & 07777, mode) << name;
    }
  }
}

TEST(Files, ANewFileFollowsTheUmask) {
  Scratch scratch;
  const mode_t before = umask(027);
  EXPECT_EQ(status_of(scratch.write("file", "")).st_mode & 07777, 0640);
  umask(before);
}

TEST(Files, AReplacedFileKeepsItsOwner) {
  Scratch scratch;
  const std::string path = scratch.write("file", "old");
  if (chown(path.c_str(), 1234, 5678) != 0) GTEST_SKIP() << "only root can give a file away";
  write_file(path, "new");
  EXPECT_EQ(status_of(path).st_uid, 1234);
  EXPECT_EQ(status_of(path).st_gid, 5678);
}

TEST(Files, ALinkStaysOneEvenIfItLeadsNowhere) {
  Scratch scratch;
  fs::create_symlink("later", scratch.path("link"));
  scratch.write("link", "new");
  EXPECT_EQ(read_file(scratch.path("later")), "new");
  fs::create_symlink("circle", scratch.path("circle"));
  EXPECT_THAT(refusal([&] { scratch.write("circle", ""); }), HasSubstr("symbolic links"));
}

TEST(Files, APipeOrAnOpenFileIsWrittenToAndNotReplaced) {
  Scratch scratch;
  ASSERT_EQ(mkfifo(scratch.path("pipe").c_str(), 0600), 0);
  const int pipe = open(scratch.path("pipe").c_str(), O_RDONLY | O_NONBLOCK);
  scratch.write("pipe", "x");
  char byte = 0;
  EXPECT_EQ(read(pipe, &byte, 1), 1);
  close(pipe);

  const int log = open(scratch.write("log", "first ").c_str(), O_WRONLY);
  fs::create_symlink("/proc/self/fd/" + std::to_string(log), scratch.path("link"));
  scratch.write("link", "second");
  close(log);
  EXPECT_EQ(read_file(scratch.path("log")), "first second");
}

}  // namespace
}  // namespace haltcert::testing

// Watching and disturbing the processes of a proof.
#pragma once

#include <sys/types.h>

#include <functional>
#include <string>
#include <vector>

#include "tests/support/support.hpp"

namespace haltcert::testing {

// Waits for the condition; false if two minutes pass first.
bool eventually(const std::function<bool()>& condition);

// The content of a file, or nothing if it is not there yet.
std::string content_of(const std::string& path);

// Writes an executable shell script and gives its path.
std::string write_script(Scratch& scratch, const std::string& name, const std::string& body);

// While this lives, `cvc5` on PATH runs `prelude` in a shell before it becomes the real one.
class SolverPrelude {
 public:
  explicit SolverPrelude(const std::string& prelude);
  ~SolverPrelude();
  SolverPrelude(const SolverPrelude&) = delete;
  SolverPrelude& operator=(const SolverPrelude&) = delete;

 private:
  Scratch scratch_;
  std::string old_path_;
};

// A shell script in the background, with `haltcert` on its PATH and a TMPDIR of its own.
class Background {
 public:
  explicit Background(const std::string& script, const std::vector<std::string>& arguments = {});
  ~Background();
  Background(const Background&) = delete;
  Background& operator=(const Background&) = delete;

  // Also the id of its process group.
  [[nodiscard]] pid_t id() const { return id_; }
  // The exit code, or minus the signal that ended it.
  int wait();
  // Standard output and standard error so far.
  [[nodiscard]] std::string output() const;
  // It and all that it has started, at any depth, as far as they are still alive.
  [[nodiscard]] std::vector<pid_t> processes() const;
  [[nodiscard]] bool left_temporary_files() const;

 private:
  Scratch scratch_;
  pid_t id_ = -1;
  bool running_ = true;
};

}  // namespace haltcert::testing

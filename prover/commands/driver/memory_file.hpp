#pragma once

#include <sys/mman.h>

#include <string>
#include <string_view>

#include "prover/commands/driver/process_tree.hpp"
#include "prover/commands/driver/system_call.hpp"
#include "support/descriptor.hpp"

namespace haltcert {

// A file for child processes to read. It has no name, so it cannot be left behind and needs no
// writable directory.
class MemoryFile {
 public:
  explicit MemoryFile(std::string_view content) : file_(memfd_create("haltcert", MFD_CLOEXEC)) {
    if (file_.get() < 0 || !file_.write_all(content)) fail_to("write a file in memory");
  }

  [[nodiscard]] std::string path() const {
    return own_proc_folder() + "fd/" + std::to_string(file_.get());
  }

 private:
  Descriptor file_;
};

}  // namespace haltcert

// Starting and ending a child process, for callers that talk to it while it runs.
#pragma once

#include <sys/types.h>

#include <array>
#include <string>
#include <vector>

namespace haltcert {

// `streams` become its standard input, output and error. It dies with this process.
// Throws InputError if it cannot start.
pid_t start_child(const std::vector<std::string>& command, std::array<int, 3> streams);

// Ends the child and all that it started, and gives its exit code.
int finish_child(pid_t child);

}  // namespace haltcert

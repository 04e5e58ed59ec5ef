// What Linux says in /proc about a process and those below it.
#pragma once

#include <sys/types.h>

#include <cstddef>
#include <string>
#include <vector>

#include "support/descendants.hpp"

namespace haltcert {

// The folder in /proc by which other processes can reach this one.
std::string own_proc_folder();

std::vector<pid_t> children_of(pid_t process);

// `root` and all processes below it.
std::vector<pid_t> process_tree(pid_t root);

// Quick, but a page counts once for each process that shares it.
std::size_t resident_kb(const std::vector<pid_t>& processes);

// A shared page counts once. Takes time in proportion to the memory.
std::size_t proportional_kb(const std::vector<pid_t>& processes);

// The cores that this process may use.
std::size_t available_cores();

}  // namespace haltcert

// What Linux says in /proc about the processes below this one.
#pragma once

#include <sys/types.h>

#include <cstddef>
#include <vector>

namespace haltcert {

// The processes below this one, if can_see_children, but for `others` and those below them.
std::vector<pid_t> descendants(const std::vector<pid_t>& others = {});

// Quick, but a page counts once for each process that shares it.
std::size_t resident_kb(const std::vector<pid_t>& processes);

// A shared page counts once. Takes time in proportion to the memory.
std::size_t proportional_kb(const std::vector<pid_t>& processes);

// The cores that this process may use.
std::size_t available_cores();

}  // namespace haltcert

// Leaving no process behind, at any depth. This needs Linux's /proc and prctl.
#pragma once

namespace haltcert {

// False if /proc is missing, lists no children, or belongs to another namespace, in which the ids
// mean other processes. Only the signal that each of our children gets at its parent's death then
// ends them.
bool can_see_children();

// From now on, before this process ends by SIGINT, SIGTERM or SIGHUP, or because the process that
// started it as a ChildProcess has died, it ends its descendants. For a process with one thread
// that has started none yet.
void guard_descendants();

// Kills them and returns when they are gone. It may be called in a signal handler, and only after
// guard_descendants.
void end_descendants();

}  // namespace haltcert

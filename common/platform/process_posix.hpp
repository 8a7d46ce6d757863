// What the other POSIX files need of child processes, beyond process.hpp.
#pragma once

#include <sys/types.h>

#include "common/platform/child.hpp"

namespace plotline::platform {

/// Starts a program in a session of its own, out of reach of the terminal's Ctrl-C, with none of
/// our files but `streams`. 0, with errno set, if it fails.
[[nodiscard]] pid_t spawn(const Command& command, const Streams& streams);

/// Kills the programs that `run` is waiting for. A signal handler may call it.
void kill_children();

}  // namespace plotline::platform

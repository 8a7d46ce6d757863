// Runs the system's own programs, without a shell.
#pragma once

#include <sys/types.h>

#include <string>
#include <vector>

namespace plotline::platform {

/// Starts a program out of reach of the terminal's Ctrl-C, with none of our files but `input` and
/// `output`, where they are given. 0 if it is not there.
[[nodiscard]] pid_t spawn(std::vector<std::string> command, int input = -1, int output = -1);

/// What a program prints. Empty if it is not there.
[[nodiscard]] std::string output_of(std::vector<std::string> command);

}  // namespace plotline::platform

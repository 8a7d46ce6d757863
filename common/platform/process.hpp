// Runs other programs, without a shell: each word reaches the program as it is.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/base/time.hpp"

namespace plotline::platform {

struct Command {
    /// The program and its arguments. A program that is named without a folder is sought in PATH.
    std::vector<std::string> words;
    std::map<std::string, std::string> variables = {};  ///< Added to our own environment.
    std::string_view input = {};                        ///< All of its standard input.
};

struct RunLimits {
    Time time = std::chrono::minutes(1);
    std::size_t output_bytes = std::size_t{16} << 20U;  ///< Of both streams together.
};

struct RunResult {
    enum class End { exited, crashed, missing, not_started, out_of_time, too_much_output };

    End end = End::exited;
    int status = 0;  ///< The exit status, or the signal or exception that it crashed with.
    std::string output = {};
    std::string errors = {};  ///< Its standard error, or the system's reason for not starting it.

    [[nodiscard]] bool succeeded() const { return end == End::exited && status == 0; }

    /// What went wrong, to follow the program's name: "ended with status 2: no such printer".
    [[nodiscard]] std::string failure() const;
};

/// Waits for the program, which the terminal's Ctrl-C does not reach. It is killed, with all that
/// it has started, when it passes a limit, when Ctrl-C ends us, and when this thread's work is
/// cancelled (common/base/cancellation.hpp), which throws Interrupted.
[[nodiscard]] RunResult run(const Command& command, const RunLimits& limits = {});

/// Does not wait. The program may outlive us, and what it prints is lost. The result says only
/// whether it has started.
[[nodiscard]] RunResult start(const Command& command);

/// The full path of a program in PATH, or else in one of the other folders.
[[nodiscard]] std::optional<std::string> find_program(
    const std::string& name, const std::vector<std::string>& other_folders = {});

/// The full path of the program that is running.
[[nodiscard]] std::string own_program();

}  // namespace plotline::platform

// How both programs end.
#pragma once

#include <functional>

namespace plotline {

enum ExitStatus : int {
    exit_done = 0,
    exit_bad_input = 1,
    exit_bad_usage = 2,
    exit_device_fault = 3,
    exit_interrupted = 130,
};

/// Returns what `program` does. If that throws, prints the error and returns its status.
[[nodiscard]] int run_reporting_errors(const std::function<int()>& program);

}  // namespace plotline

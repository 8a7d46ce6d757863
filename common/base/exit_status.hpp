// How both programs end.
#pragma once

#include <functional>

#include "common/base/error.hpp"

namespace plotline {

enum ExitStatus : int {
    exit_done = 0,
    exit_bad_input = 1,
    exit_bad_usage = 2,
    exit_device_fault = 3,
    exit_interrupted = 130,
};

/// On standard error. Returns the status.
int print_error(const Error& error, ExitStatus status);

/// Returns what `program` does, or if that throws, what `report` does.
[[nodiscard]] int run_reporting_errors(
    const std::function<int()>& program,
    const std::function<int(const Error&, ExitStatus)>& report = print_error);

}  // namespace plotline

#include <spdlog/sinks/stdout_sinks.h>
#include <spdlog/spdlog.h>

#include "common/base/exit_status.hpp"
#include "host/cli/arguments.hpp"
#include "host/cli/signals.hpp"

int main(int argc, char** argv) {
    using namespace plotline;
    cli::exit_on_interrupt();
    return run_reporting_errors([&]() -> int {
        const auto arguments = cli::parse_arguments(argc, argv);
        if (!arguments) return exit_done;
        spdlog::set_default_logger(spdlog::stderr_logger_mt("plotline"));
        spdlog::set_pattern("%H:%M:%S.%e %v");
        spdlog::set_level(arguments->verbosity == 0   ? spdlog::level::warn
                          : arguments->verbosity == 1 ? spdlog::level::debug
                                                      : spdlog::level::trace);
        return arguments->command(*arguments);
    });
}

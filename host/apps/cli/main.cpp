#include "common/base/exit_status.hpp"
#include "common/base/log.hpp"
#include "common/platform/signals.hpp"
#include "common/platform/terminal.hpp"
#include "host/apps/cli/arguments.hpp"
#include "host/apps/cli/console.hpp"

int main(int argc, char** argv) {
    using namespace plotline;
    platform::exit_on_interrupt();
    cli::Arguments arguments = cli::skim_arguments(argc, argv);
    const int status = run_reporting_errors(
        [&]() -> int {
            const auto parsed = cli::parse_arguments(argc, argv);
            if (!parsed) return exit_done;
            arguments = *parsed;
            set_verbosity(static_cast<Verbosity>(std::clamp(arguments.verbosity, 0, 2)));
            return arguments.command(arguments);
        },
        [&](const Error& error, ExitStatus kind) {
            return cli::print_failure(arguments, error, kind);
        });
    // Started from a menu, it would take its error message with it.
    if (arguments.open && status != exit_done) platform::keep_window_open();
    return status;
}

#include "common/base/exit_status.hpp"
#include "common/base/log.hpp"
#include "common/platform/signals.hpp"
#include "common/platform/terminal.hpp"
#include "host/apps/cli/arguments.hpp"

int main(int argc, char** argv) {
    using namespace plotline;
    platform::exit_on_interrupt();
    bool for_a_browser = false;
    const int status = run_reporting_errors([&]() -> int {
        const auto arguments = cli::parse_arguments(argc, argv);
        if (!arguments) return exit_done;
        for_a_browser = arguments->open;
        set_verbosity(static_cast<Verbosity>(std::clamp(arguments->verbosity, 0, 2)));
        return arguments->command(*arguments);
    });
    // Started from a menu, it would take its error message with it.
    if (for_a_browser && status != exit_done) platform::keep_window_open();
    return status;
}

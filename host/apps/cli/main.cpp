#include "common/base/exit_status.hpp"
#include "common/base/log.hpp"
#include "common/platform/signals.hpp"
#include "host/apps/cli/arguments.hpp"

int main(int argc, char** argv) {
    using namespace plotline;
    platform::exit_on_interrupt();
    return run_reporting_errors([&]() -> int {
        const auto arguments = cli::parse_arguments(argc, argv);
        if (!arguments) return exit_done;
        set_verbosity(static_cast<Verbosity>(std::clamp(arguments->verbosity, 0, 2)));
        return arguments->command(*arguments);
    });
}

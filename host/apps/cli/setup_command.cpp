#include <fmt/core.h>

#include "common/base/exit_status.hpp"
#include "common/base/length.hpp"
#include "common/base/text.hpp"
#include "host/apps/cli/commands.hpp"
#include "host/apps/cli/preparation.hpp"
#include "host/apps/cli/terminal_guide.hpp"
#include "host/apps/cli/terminal_operator.hpp"
#include "plotline/json.hpp"

namespace plotline::cli {
namespace {

struct SetupWatcher : InterruptWatcher {
    explicit SetupWatcher(TerminalGuide& shown_by) : guide(shown_by) {}

    void warn(const Warning& warning) override {
        guide.end_prompt();
        InterruptWatcher::warn(warning);
        warnings.push_back(warning.message());
    }

    TerminalGuide& guide;
    std::vector<std::string> warnings;
};

}  // namespace

int setup(const Arguments& arguments) {
    TerminalGuide guide(arguments.quiet);
    SetupWatcher user(guide);
    const SetupResult result =
        set_up({.port = named_port(arguments),
                .name = arguments.name,
                .machine = arguments.options.machine,
                .step = arguments.words.empty() ? "" : to_lower(arguments.words.front()),
                .unattended = arguments.yes},
               guide, user);
    const Point size = result.machine.travel.size;
    std::string text = fmt::format("Saved {}, which reaches {}, in {}.\n", result.machine.name,
                                   format_size(size.x, size.y), printable(result.path));
    if (result.is_default) {
        text += "It is now your usual machine, so `plotline plot drawing.svg` needs no more.\n";
    }
    if (!arguments.yes && !arguments.quiet) print_message("");
    print_result(arguments, text,
                 {{"machine", to_json(result.machine)},
                  {"file", result.path},
                  {"port", result.port},
                  {"controller", result.controller},
                  {"default", result.is_default},
                  {"warnings", user.warnings}});
    return exit_done;
}

}  // namespace plotline::cli

// The command that serves the page.
#include <fmt/core.h>

#include <chrono>

#include "common/base/exit_status.hpp"
#include "common/platform/browser.hpp"
#include "common/platform/signals.hpp"
#include "host/apps/cli/commands.hpp"
#include "host/apps/cli/console.hpp"
#include "host/apps/web/api.hpp"
#include "host/apps/web/running_page.hpp"
#include "host/apps/web/server.hpp"
#include "plotline/prepare.hpp"

namespace plotline::cli {

int serve(const Arguments& arguments) {
    const Config config = load_config();
    // A mistake in the profile shows now, not at the first upload.
    if (!arguments.options.machine.empty()) {
        static_cast<void>(named_machine(arguments.options, config));
    }
    constexpr std::string_view safe_in_a_url =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-._~";
    if (arguments.token.find_first_not_of(safe_in_a_url) != std::string::npos) {
        throw UsageError("the token cannot be part of an address",
                         "use letters, digits and - . _ ~");
    }
    const platform::Interrupts interrupts;
    web::Api api(arguments.options, config, arguments.port.empty() ? config.port : arguments.port);
    using Clock = std::chrono::steady_clock;
    Clock::time_point last_used = Clock::now();
    const auto server =
        web::listen(arguments.listen, arguments.token, [&](const web::Request& head) {
            last_used = Clock::now();
            return api.admit(head);
        });
    const Descriptor announcement = web::announce_page(server->url());
    print_result(arguments, fmt::format("Open {}\n", server->url()), {{"url", server->url()}});
    if (arguments.open && !platform::open_in_browser(server->url())) {
        print_warnings({{"no browser could be started; open the address in one yourself"}});
    }
    // It serves on while the plotter brakes, so that the page or a second Ctrl-C can halt it.
    int passed_on = 0;
    server->run([&] {
        for (; passed_on < platform::Interrupts::count(); ++passed_on) api.close();
        if (platform::Interrupts::told_to_suspend() && api.bring_to_rest()) {
            platform::Interrupts::suspend();
        }
        if (arguments.quit_after) {
            if (!api.at_rest()) last_used = Clock::now();
            const std::chrono::duration<double, std::ratio<60>> unused = Clock::now() - last_used;
            if (unused.count() > *arguments.quit_after) api.close();
        }
        return api.closed();
    });
    return exit_done;
}

}  // namespace plotline::cli

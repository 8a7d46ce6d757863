// The command that shows a drawing in the page, and returns at once.
#include <fmt/core.h>

#include <chrono>
#include <thread>

#include "common/base/exit_status.hpp"
#include "common/base/text.hpp"
#include "common/platform/browser.hpp"
#include "common/platform/process.hpp"
#include "host/apps/cli/commands.hpp"
#include "host/apps/cli/console.hpp"
#include "host/apps/web/guard.hpp"
#include "host/apps/web/running_page.hpp"

namespace plotline::cli {
namespace {

/// Nobody can see this server or press Ctrl-C in it, so it has a token, keeps off the usual port,
/// and ends by itself.
std::string start_page(double quit_after) {
    using namespace std::chrono_literals;
    // Its own complaint about the config would be lost.
    static_cast<void>(load_config());
    const platform::RunResult started =
        platform::start({.words = {platform::own_program(), "serve", "--listen", "127.0.0.1:0",
                                   "--quit-after", fmt::format("{}", quit_after)},
                         .variables = {{"PLOTLINE_TOKEN", web::make_token()}}});
    const auto deadline = std::chrono::steady_clock::now() + 20s;
    while (started.succeeded() && std::chrono::steady_clock::now() < deadline) {
        if (auto url = web::running_page()) return std::move(*url);
        std::this_thread::sleep_for(20ms);
    }
    throw InputError(
        "the page's server " + (started.succeeded() ? "did not appear" : started.failure()),
        "run `plotline serve --open` yourself, and drop the drawing on the page");
}

}  // namespace

int open_page(const Arguments& arguments) {
    constexpr double usual_minutes = 30;
    const Input drawing = read_input(arguments.words.front());
    const std::optional<std::string> running = web::running_page();
    const std::string url =
        running ? *running : start_page(arguments.quit_after.value_or(usual_minutes));
    web::send_to_page(url, drawing);
    if (!arguments.no_browser && !platform::open_in_browser(url)) {
        print_warnings({{"no browser could be started; open this in one yourself: " + url}});
    }
    print_result(arguments, fmt::format("{} is at {}\n", drawing.name, url),
                 {{"url", url}, {"started", !running}});
    return exit_done;
}

}  // namespace plotline::cli

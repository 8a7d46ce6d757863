// A plot and the computer that it runs on: sleep, Ctrl-Z, and a process that is stopped.
#include <csignal>
#include <filesystem>
#include <thread>

#include "common/base/files.hpp"
#include "tests/end_to_end/user.hpp"

namespace plotline::test {
namespace {

using namespace std::chrono_literals;

/// Long enough to count as a suspension.
void stop_for_a_while(Process& process) {
    process.signal(SIGSTOP);
    await("the process to stop", [&] { return process.suspended(); });
    std::this_thread::sleep_for(2500ms);
}

TEST_CASE("the computer is kept awake during a plot, and no longer once its host is killed") {
    const User user;
    auto plotter = user.plug_in("--speed 5");
    for (const char* inhibitor : {"systemd-inhibit", "caffeinate"}) {
        write_file(user.home / inhibitor,
                   "#!/bin/sh\ntouch -- \"held$1\"; cat; rm -- \"held$1\"\n");
        std::filesystem::permissions(user.home / inhibitor, std::filesystem::perms::owner_all);
    }
    const auto held = [&] {
        return std::filesystem::exists(user.home / "held--what=sleep") ||
               std::filesystem::exists(user.home / "held-i");
    };
    const Process plot(
        user.home,
        {"/bin/sh", "-c",
         "PATH=$PWD:$PATH exec \"$0\" plot rosette.svg -y --machine plotline-uno --port port",
         product_path("plotline")});
    await("sleep to be held off", held);
    user.await_strokes(1);
    CHECK(held());
    plot.signal(SIGKILL);
    await("the hold to end", [&] { return !held(); });
}

TEST_CASE("Ctrl-Z lifts the pen before it suspends, and the plot goes on afterwards") {
    const User user;
    // This firmware leaves its pen down when its host falls silent.
    auto plotter = user.plug_in("--speed 2 --machine grbl-z");
    write_file(user.home / "line.svg", R"(<svg xmlns="http://www.w3.org/2000/svg" width="200mm"
        height="20mm" viewBox="0 0 200 20"><path d="M1 19h1M5 19H195V1H5" stroke="black" fill="none"
        stroke-width="0.3"/></svg>)");
    Process plot =
        user.start("plot line.svg -y --machine grbl-z --port port", Process::Input::terminal);
    user.await_strokes(1);
    plot.type("\x1a");
    await("the suspension", [&] { return plot.suspended() || !plot.running(); });
    CHECK_SAYS(plot.err(), "The pen is up");
    plot.signal(SIGCONT);
    const Result result = plot.wait();
    REQUIRE_MESSAGE(result.status == 0, result.err);
    CHECK(result.err.find("warning") == std::string::npos);
    user.check_drawn(plotter, "line.svg", "grbl-z");
}

TEST_CASE("a plot outlasts a stopped process, and a port that went meanwhile is not blamed") {
    const User user;
    auto plotter = user.plug_in("--speed 5 --machine grbl-z");
    Process plot = user.start("plot rosette.svg -y --machine grbl-z --port port");
    user.await_strokes(1);
    stop_for_a_while(plot);
    plot.signal(SIGCONT);
    await("the warning", [&] { return plot.err().find("look for a blot") != std::string::npos; });
    user.await_strokes(4);
    stop_for_a_while(plot);
    plotter.stop();
    plot.signal(SIGCONT);
    const Result result = plot.wait();
    CHECK(result.status == 3);
    CHECK_SAYS(result.err, "error: plotline was suspended for");
    CHECK(result.err.find("cable") == std::string::npos);
}

}  // namespace
}  // namespace plotline::test

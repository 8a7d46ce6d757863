// The real plotline, plotting on the real plotline-sim over a pseudo-terminal.
#include <fmt/core.h>

#include <csignal>
#include <filesystem>

#include "common/base/files.hpp"
#include "common/machine/profile.hpp"
#include "tests/end_to_end/user.hpp"
#include "tests/support/contract.hpp"

using namespace plotline;
using Input = test::Process::Input;

namespace {

void await_words(test::Process& process, const std::string& words) {
    test::await(words, [&] {
        return process.err().find(words) != std::string::npos || !process.running();
    });
    CHECK_SAYS(process.err(), words);
}

void check_done(const test::Result& result) {
    REQUIRE_MESSAGE(result.status == 0, result.err);
}

/// Presses Enter at each wait, and returns how many there were.
int answer_waits(test::Process& plot) {
    int waits = 0;
    std::size_t answered = 0;
    test::await("the plot to end", [&] {
        const std::size_t prompt = plot.err().find("Enter goes on", answered);
        if (prompt != std::string::npos) {
            answered = prompt + 1;
            ++waits;
            plot.type("\n");
        }
        return !plot.running();
    });
    return waits;
}

/// The rosette, and then three layers that wait for the user. A run without a terminal ends at the
/// next of them, so three runs cannot finish it, however late each is killed.
void write_gated_rosette(const test::User& user) {
    std::string svg = read_file(user.home / "rosette.svg", 1 << 20);
    for (const int y : {2, 4, 6}) {
        svg.insert(svg.rfind("</svg>"), fmt::format(R"(
            <g xmlns:i="http://www.inkscape.org/namespaces/inkscape" i:groupmode="layer"
               i:label="!{0}"><path stroke="#1d3557" d="M2 {0}h3"/></g>)",
                                                    y));
    }
    write_file(user.home / "gated.svg", svg);
}

}  // namespace

TEST_CASE("every machine plots the calibration drawing, and leaves no journal") {
    for (const std::string& machine : test::machines_to_sweep()) {
        CAPTURE(machine);
        // A cutter cannot say how far it is, so its plots take real time.
        if (machine == "hpgl-cutter") continue;
        const test::User user;
        auto plotter = user.plug_in("--speed max --machine " + machine);
        test::Process plot = user.start(
            "plot calibration.svg --port port --yes --machine " + machine, Input::terminal);
        // Two printers have the pen taken out while they home, and put back.
        CHECK(answer_waits(plot) == (machine == "ender-3" || machine == "prusa-mk3" ? 2 : 0));
        check_done(plot.wait());
        user.check_drawn(plotter, "calibration.svg", machine);
        CHECK(std::filesystem::is_empty(user.home / "state/plotline/jobs"));
    }
}

TEST_CASE("a plot that is killed three times completes its picture, with its file gone") {
    for (const std::string machine :
         {"plotline-uno", "grbl-z", "marlin", "axidraw-v3", "hp7475a"}) {
        CAPTURE(machine);
        test::User user;
        user.host_was_killed = true;
        auto plotter = user.plug_in("--speed 100 --machine " + machine);
        write_gated_rosette(user);
        std::filesystem::copy(user.home / "gated.svg", user.home / "doomed.svg");
        std::string command = "plot doomed.svg --port port --yes --machine " + machine;
        for (const std::size_t strokes : {3, 15, 30}) {
            const test::Process killed_when_it_ends = user.start(command);
            user.await_strokes(strokes);
            std::filesystem::remove(user.home / "doomed.svg");
            command = "resume --yes";
        }
        CHECK_SAYS(user.run("resume --list").out, "doomed.svg");
        test::Result last = user.run("resume --yes");
        for (int gate = 0; gate < 3 && last.status == 130; ++gate) {
            CHECK_SAYS(last.err, "Waiting before");
            last = user.run("resume --yes");
        }
        check_done(last);
        user.check_drawn(plotter, "gated.svg", machine);
    }
}

TEST_CASE("nothing moves until the user says yes") {
    const test::User user;
    auto plotter = user.plug_in("--speed max");
    const std::string command = "plot two-pens.svg --machine plotline-uno --port port";
    CHECK(user.run(command).status == 2);
    test::Process asked = user.start(command, Input::terminal);
    await_words(asked, "Start? [y/N]");
    CHECK_SAYS(user.run(command + " --yes").err, "in use by another program");
    asked.type("n\n");
    CHECK(asked.wait().status == 130);
    CHECK_SAYS(plotter.stop().out, "drew 0 mm with 0 lifts, travelled 0 mm");
}

TEST_CASE("a key and Ctrl-C pause a plot, which goes on at another speed without a gap") {
    const test::User user;
    auto plotter = user.plug_in("--speed 40");
    // So slowly that it would outlast the test's patience: no key can come too late.
    test::Process plot = user.start(
        "plot rosette.svg --machine plotline-uno --port port -y --set motion.draw_speed=0.5",
        Input::terminal);
    await_words(plot, "left  (Space pauses)");
    plot.type(" ");
    await_words(plot, "speed 0.5,");
    plot.type("speed 1\n");
    await_words(plot, "speed 1,");
    plot.type("\n");
    user.await_strokes(2);
    const std::size_t shown = plot.err().size();
    plot.type("\x03");
    test::await("the second pause",
                [&] { return plot.err().find("q stops", shown) != std::string::npos; });
    plot.type("\x03");
    CHECK(plot.wait().status == 130);
    check_done(user.run("resume --yes --set motion.draw_speed=50"));
    user.check_drawn(plotter, "rosette.svg", "plotline-uno");
}

TEST_CASE("without a terminal a pen change stops resumably, and --back draws a stretch again") {
    const test::User user;
    auto plotter = user.plug_in("--speed max --machine grbl-servo");
    const test::Result first =
        user.run("plot two-pens.svg --machine grbl-servo --port port --yes --refill 25");
    CHECK(first.status == 130);
    CHECK_SAYS(first.err, "Refill the pen");
    CHECK_SAYS(first.err, "plotline resume");
    CHECK_SAYS(user.run("resume --yes --back 4mm").err, "Change the pen to red");
    check_done(user.run("resume --yes"));
    CHECK(user.check_drawn(plotter, "two-pens.svg", "grbl-servo") ==
          doctest::Approx(54).epsilon(0.002));
}

TEST_CASE("a carriage that was freed at a pen change is taken to be parked, and that is said") {
    const test::User user;
    auto plotter = user.plug_in("--speed max");
    const std::string on = " --machine plotline-uno --port port";
    CHECK(user.run("plot two-pens.svg --yes" + on).status == 130);
    check_done(user.run("motors off" + on));
    CHECK_SAYS(user.run("resume --yes").err, "taken to be still parked");
    user.check_drawn(plotter, "two-pens.svg", "plotline-uno");
}

TEST_CASE("after a reset the plot waits for its carriage to be put at the origin") {
    const test::User user;
    auto plotter = user.plug_in("--speed max --fault reset=10");
    const test::Result failed =
        user.run("plot calibration.svg --machine plotline-uno --port port --yes");
    CHECK(failed.status == 3);
    CHECK_SAYS(failed.err, "plotline resume");
    CHECK_SAYS(user.run("resume --yes").err, "--at-origin");
    plotter.signal(SIGUSR1);
    check_done(user.run("resume --yes --at-origin"));
    user.check_drawn(plotter, "calibration.svg", "plotline-uno");
}

TEST_CASE("the manual commands move the pen as asked, on every family") {
    for (const std::string machine :
         {"plotline-uno", "grbl-servo", "marlin", "axidraw-v3", "hp7475a"}) {
        CAPTURE(machine);
        const test::User user;
        auto plotter = user.plug_in("--speed max --machine " + machine);
        const std::string on = " --port port --machine " + machine;
        check_done(user.run((machine == "axidraw-v3" ? "jog 3cm -40" : "jog 3cm 40") + on));
        CHECK(user.run("jog -50 0" + on).status == 1);
        check_done(user.run("pen down" + on));
        check_done(user.run("pen up" + on));
        check_done(user.run("home" + on));
        CHECK_SAYS(plotter.stop().out, "drew 0 mm with 1 lift, travelled 100 mm");
    }
}

TEST_CASE("pen toggle remembers, and jogs show one kind of position and each warning once") {
    const test::User user;
    auto plotter = user.plug_in("--speed max --machine grbl-z --set travel.origin=upper-left");
    const std::string on =
        " --port port --machine grbl-z --set travel.origin=upper-left --speed 12m/min";
    const test::Result first = user.run("jog 10 -10" + on);
    CHECK_SAYS(first.err, "a speed of 12000 mm/min");
    CHECK_SAYS(first.out, "X10 Y287");
    const test::Result second = user.run("jog 0 20" + on);
    CHECK_SAYS(second.err, "X10 Y307");
    CHECK(second.err.find("warning") == std::string::npos);
    CHECK_SAYS(user.run("frame two-pens.svg" + on).err, "a speed of 12000 mm/min");
    CHECK_SAYS(user.run("pen toggle" + on).out, "down");
    CHECK_SAYS(user.run("pen toggle" + on).out, "up");
    CHECK_SAYS(user.run("pen toggle" + on).out, "down");
    check_done(user.run("home" + on));
    CHECK_SAYS(user.run("pen toggle" + on).out, "down");
    check_done(user.run("pen up" + on));
    CHECK_SAYS(plotter.stop().out, "drew 0 mm with 3 lifts");
}

TEST_CASE("at a pen change the terminal lowers the pen, and lists what can be typed") {
    const test::User user;
    auto plotter = user.plug_in("--speed max");
    test::Process plot =
        user.start("plot two-pens.svg --machine plotline-uno --port port -y", Input::terminal);
    await_words(plot, "Enter goes on");
    plot.type("help\ndown\n\n");
    const test::Result result = plot.wait();
    check_done(result);
    CHECK_SAYS(result.err, "so that you can clamp it");
    CHECK_SAYS(plotter.stop().out, "drew 50 mm with 3 lifts");
}

TEST_CASE("a count that a push by hand has spoilt is named before the plot starts") {
    const test::User user;
    auto plotter = user.plug_in("--speed max");
    const std::string on = " --machine plotline-uno --port port";
    check_done(user.run("jog 30 40" + on));
    CHECK_SAYS(user.run("motors off" + on).out, "home --here");
    plotter.signal(SIGUSR1);
    CHECK_SAYS(user.run("plot calibration.svg" + on).err, "50 mm from the origin");
    const test::Result plot = user.run("plot calibration.svg --yes --at-origin" + on);
    CHECK(plot.err.find("warning") == std::string::npos);
    user.check_drawn(plotter, "calibration.svg", "plotline-uno");
}

TEST_CASE("Ctrl-C stops a carriage on its way home") {
    const test::User user;
    auto plotter = user.plug_in("--speed 20");
    const std::string on = " --machine plotline-uno --port port";
    check_done(user.run("jog 400 0" + on));
    test::Process home = user.start("home -vv --set motion.travel_speed=0.1" + on);
    await_words(home, "at 319");
    home.signal(SIGINT);
    CHECK(home.wait().status == 130);
    CHECK(user.run("jog -1 0" + on).status == 0);
}

TEST_CASE("a drawing from a pipe asks its questions on the terminal") {
    const test::User user;
    auto plotter = user.plug_in("--speed max");
    const std::string pipeline =
        "cat two-pens.svg | \"$0\" plot - --machine plotline-uno --port port";
    test::Process plot(user.home, {"/bin/sh", "-c", pipeline, test::product_path("plotline")},
                       Input::terminal);
    await_words(plot, "Start? [y/N]");
    plot.type("y\n");
    await_words(plot, "Enter goes on");
    plot.type("\n");
    check_done(plot.wait());
    user.check_drawn(plotter, "two-pens.svg", "plotline-uno");
}

TEST_CASE("frame goes round the drawing's bounds with the pen up") {
    const test::User user;
    auto plotter = user.plug_in("--speed max");
    check_done(user.run("frame calibration.svg --machine plotline-uno --port port"));
    check_done(user.run("motors off --machine plotline-uno --port port"));
    CHECK_SAYS(plotter.stop().out, "drew 0 mm with 0 lifts, travelled 374.1 mm");
}

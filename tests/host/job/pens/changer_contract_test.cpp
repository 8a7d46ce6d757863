// A job that fetches, returns and dips its pens, on each family, however it is broken off.
#include <map>

#include "common/base/text.hpp"
#include "common/machine/profile.hpp"
#include "firmware-sim/dialects/dialects.hpp"
#include "host/machines/families.hpp"
#include "host/toolpath/refills.hpp"
#include "tests/support/errors.hpp"
#include "tests/support/ink.hpp"
#include "tests/support/trial.hpp"

namespace plotline::test {
namespace {

using namespace std::chrono_literals;
using Changes = std::vector<std::string>;

/// Everything lies near the origin, so that a job is short. The holder slides under a pen and
/// lifts it out, and sets it down again the same way.
Pairing with_rack(const std::string& name, const Changes& more = {}) {
    Changes changes{"travel.origin=lower-left", "changer.x=[4, 10]", "changer.y=20",
                    R"(changer.fetch=["move 0 -3", "down", "move 0 0", "up", "move 0 -3"])",
                    R"(changer.return=["move 0 -3", "move 0 0", "down", "move 0 -3", "up"])"};
    changes.insert(changes.end(), more.begin(), more.end());
    return {load_machine(name, changes), machines::make_driver, sim::make_controller};
}

Pairing with_changer_code() {
    return {load_machine("grbl-z", {R"(gcode.pen_change=["G0 X{number}0 Y20", "G1 Z-1 F3000",
                                                         "G0 Z5"])"}),
            machines::make_driver, sim::make_controller};
}

/// One short line for each, in turn.
Plot lines_by(const std::vector<std::string>& pens) {
    Plot plot{{{0, 0}, {15, 15}}};
    for (const std::string& pen : pens) {
        const double y = 2 + 2 * static_cast<double>(plot.passes.size());
        plot.passes.push_back({.pen = {pen}, .strokes = {polyline({{3, y}, {9, y + 0.5}})}});
    }
    return plot;
}

/// The user puts the rack right only when told to.
void attend(Trial& trial) {
    trial.on_wait = [&trial](const Wait& wait) {
        if (wait.message.starts_with("Put the pen back")) trial.simulator.carriage().rack().tidy();
    };
}

void check_each_pens_ink(Trial& trial, const Script& script = {}) {
    const Ending ending = trial.attempt(script);
    REQUIRE_MESSAGE(ending == Ending::finished, trial.last_error);
    trial.check_ink();
    sim::Carriage& carriage = trial.simulator.carriage();
    const std::vector<Pen> pens = pens_of(trial.job.plot);
    for (const sim::Trace& trace : carriage.traces()) {
        REQUIRE(trace.pen > 0);
        std::vector<Path> wanted;
        for (const Pass& pass : trial.job.plot.passes) {
            if (pass.pen != pens.at(trace.pen - 1)) continue;
            wanted.insert(wanted.end(), pass.strokes.begin(), pass.strokes.end());
        }
        REQUIRE(stray(std::vector{polyline(trace.points)}, wanted) < 0.1);
    }
    for (const std::string& breach : carriage.report().breaches) {
        REQUIRE_FALSE(breach.starts_with("rack"));
    }
    REQUIRE((carriage.rack().is_tidy() || trial.job.machine.changer.by_code));
}

std::vector<Pairing> changers() {
    return {with_rack("axidraw-v3"), with_rack("plotline-uno"), with_rack("grbl-z"),
            with_rack("grbl-servo"), with_rack("marlin"),       with_changer_code()};
}

TEST_CASE("a changer fetches every pen, the first too, with nobody there and as foretold") {
    for (const Pairing& pairing : changers()) {
        INFO(pairing.machine.name);
        Trial trial(pairing, lines_by({"black", "red", "black"}));
        check_each_pens_ink(trial);
        const sim::Report report = trial.simulator.carriage().report();
        CHECK(trial.waits.empty());
        CHECK(report.lifts == 3);
        CHECK(join(report.breaches, "; ") == "");
        CHECK(estimate(trial.job).total == doctest::Approx(report.seconds).epsilon(0.1));
    }
}

TEST_CASE("a job with a changer is killed after each write, and each pen still draws its own") {
    for (const Pairing& pairing : changers()) {
        const Plot plot = lines_by({"black", "red"});
        Trial whole(pairing, plot);
        REQUIRE(whole.attempt() == Ending::finished);
        std::size_t mended = 0;
        for (std::size_t last = 1; last < whole.writes; last += sweep_stride()) {
            INFO(pairing.machine.name, ", killed after write ", last);
            Trial trial(pairing, plot);
            attend(trial);
            REQUIRE(trial.attempt({.killed_after_writes = last,
                                   .dies_unrecorded = last % 3 != 0}) == Ending::killed);
            const Time back = trial.simulator.now() + (last % 2 == 0 ? 0s : 3s);
            while (trial.simulator.now() < back) trial.simulator.run_until(back);
            const bool was_changing = trial.checkpoint.changing_pen;
            check_each_pens_ink(trial, {.dtr_rises = last % 3 == 1});
            REQUIRE(trial.waits.size() == (was_changing ? 2 : 0));
            if (trial.position_was_valid) REQUIRE_FALSE(trial.asked_for_origin);
            mended += was_changing ? 1 : 0;
        }
        CHECK(mended > 0);
    }
}

TEST_CASE("a pause waits for a pen change to end, and a halt does not") {
    for (const Pairing& pairing : changers()) {
        const Plot plot = lines_by({"black", "red"});
        const Time duration = from_seconds(estimate(Job{"", pairing.machine, plot}).total);
        std::size_t halted_in_rack = 0;
        for (Time at = 0s; at < duration * 3 / 4; at += duration / 16) {
            INFO(pairing.machine.name, " at ", to_seconds(at));
            Trial paused(pairing, plot);
            paused.on_wait = [&](const Wait&) { CHECK_FALSE(paused.checkpoint.changing_pen); };
            check_each_pens_ink(paused, {Request::pause, at});
            CHECK(paused.waits.size() == 1);

            Trial halted(pairing, plot);
            attend(halted);
            REQUIRE(halted.attempt({Request::halt, at}) == Ending::stopped);
            halted_in_rack += halted.checkpoint.changing_pen ? 1 : 0;
            halted.simulator.settle();
            check_each_pens_ink(halted);
        }
        CHECK(halted_in_rack > 0);
    }
}

TEST_CASE("the simulated rack drops a pen whose fetching is broken off") {
    const Pairing pairing = with_rack("grbl-z");
    sim::Rack rack(pairing.machine);
    const auto slide_under = [&](double x) {
        rack.follow({x, 17});
        rack.follow_lift(0);
        rack.follow({x, 20});
    };
    slide_under(4);
    rack.follow({0, 0});
    CHECK(rack.held() == 0);
    CHECK_FALSE(rack.is_tidy());
    rack.tidy();
    for (const double x : {4.0, 10.0}) {
        slide_under(x);
        rack.follow_lift(1);
        rack.follow({x, 17});
    }
    CHECK(rack.held() == 1);
    CHECK_SAYS(rack.take_mishap().value_or(""), "ran into slot 2");
}

TEST_CASE("with more pens than slots, a pen is put back before the user swaps it") {
    Trial trial(with_rack("axidraw-v3"), lines_by({"black", "red", "blue"}));
    trial.on_wait = [&](const Wait&) { CHECK(trial.simulator.carriage().rack().is_tidy()); };
    REQUIRE(trial.attempt() == Ending::finished);
    trial.check_ink();
    REQUIRE(trial.waits.size() == 1);
    CHECK_SAYS(trial.waits[0].message, "in slot 1 to blue");
    CHECK(trial.simulator.carriage().traces().back().pen == 1);
}

TEST_CASE("each copy gets its pens from the rack, which has them all when paper is changed") {
    Trial trial(with_rack("grbl-z"), lines_by({"black", "red"}));
    trial.job.series.copies = 2;
    trial.on_wait = [&](const Wait&) { CHECK(trial.simulator.carriage().rack().is_tidy()); };
    REQUIRE(trial.attempt() == Ending::finished);
    trial.check_ink_of_sheets();
    std::vector<int> slots;
    for (const sim::Trace& trace : trial.simulator.carriage().traces()) slots.push_back(trace.pen);
    CHECK(slots == std::vector{1, 2, 1, 2});
    CHECK(trial.waits.size() == 1);
}

TEST_CASE("a brush never draws further than one dip lasts, wherever its job is killed") {
    constexpr double reach = 4;
    for (const std::string name : {"axidraw-v3", "plotline-uno", "grbl-z"}) {
        const Pairing pairing{load_machine(name, {"travel.origin=lower-left", "brush.well=[6, 9]",
                                                  R"(brush.dip=["move 0 0", "down", "move 1 0"])"}),
                              machines::make_driver, sim::make_controller};
        const Plot plot = with_refills(lines_by({"black"}), reach);
        Trial whole(pairing, plot);
        REQUIRE(whole.attempt() == Ending::finished);
        CHECK(whole.simulator.carriage().rack().dips() == 2);
        for (std::size_t last = 1; last < whole.writes; last += 2 * sweep_stride()) {
            INFO(name, ", killed after write ", last);
            Trial trial(pairing, plot);
            REQUIRE(trial.attempt({.killed_after_writes = last}) == Ending::killed);
            REQUIRE(trial.attempt() == Ending::finished);
            trial.check_ink();
            REQUIRE(trial.waits.empty());
            std::map<int, double> drawn;
            for (const sim::Trace& trace : trial.simulator.carriage().traces()) {
                drawn[trace.dips] += length(polyline(trace.points));
                REQUIRE(trace.dips > 0);
                REQUIRE(drawn[trace.dips] < reach + 0.1);
            }
        }
    }
}

TEST_CASE("code for a change by hand runs round the wait, in a plot as in a file") {
    const Machine machine =
        load_machine("grbl-z", {R"(gcode.pen_change=["G0 X30 Y{number}0", "M0", "G0 X40 Y40"])"});
    Trial trial({machine, machines::make_driver, sim::make_controller}, lines_by({"black", "red"}));
    sim::Carriage& carriage = trial.simulator.carriage();
    Box travelled;
    carriage.watcher = [&](Point place, bool, Time) { travelled.add(place); };
    trial.on_wait = [&](const Wait& wait) {
        CHECK_SAYS(wait.message, "Change the pen to red");
        CHECK(distance(carriage.position(), Point{30, 20}) < 0.02);
    };
    REQUIRE(trial.attempt() == Ending::finished);
    trial.check_ink();
    CHECK(trial.waits.size() == 1);
    CHECK(distance(travelled.max, Point{40, 40}) < 0.02);
}

TEST_CASE("a speed that is changed at a pause outweighs the pen's own") {
    const Machine machine = load_machine("grbl-z");
    Plot plot = lines_by({"black"});
    plot.passes[0].pen.settings = {"motion.draw_speed=1"};
    Trial trial({machine, machines::make_driver, sim::make_controller}, plot);
    const Answer faster{.kind = Answer::Kind::proceed,
                        .machine = adjusted(machine, {"motion.draw_speed=40"})};
    REQUIRE(trial.attempt({.request = Request::pause, .request_at = 1s, .answer = faster}) ==
            Ending::finished);
    CHECK(estimate(trial.job).total > 6);
    CHECK(trial.simulator.carriage().report().seconds < 4);
}

}  // namespace
}  // namespace plotline::test

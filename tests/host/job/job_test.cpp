#include "common/machine/profile.hpp"
#include "firmware-sim/dialects/dialects.hpp"
#include "host/job/recovery.hpp"
#include "host/machines/families.hpp"
#include "host/toolpath/refills.hpp"
#include "plotline/operator.hpp"
#include "tests/support/errors.hpp"
#include "tests/support/ink.hpp"
#include "tests/support/random.hpp"
#include "tests/support/trial.hpp"

using namespace plotline;
using namespace std::chrono_literals;
using test::Ending;

namespace {

test::Pairing pairing_for(const std::string& name) {
    return {load_machine(name), machines::make_driver, sim::make_controller};
}

/// One line of 20 mm for each pen.
Plot lines_in(std::initializer_list<const char*> pens) {
    Plot plot{{{0, 0}, {100, 100}}};
    for (const char* pen : pens) {
        const double y = 10.0 + 5.0 * static_cast<double>(plot.passes.size());
        plot.passes.push_back({{pen}, {"Sky"}, false, {polyline({{10, y}, {30, y}})}});
    }
    return plot;
}

}  // namespace

TEST_CASE("a pen change parks, names the pen, and is not asked for twice") {
    for (const char* name : {"plotline-uno", "grbl-servo", "marlin", "axidraw-v3"}) {
        CAPTURE(std::string(name));
        const test::Pairing pairing = pairing_for(name);
        test::Trial trial(pairing, lines_in({"black", "red"}));
        REQUIRE(trial.attempt({.answer = {Answer::Kind::stop}}) == Ending::stopped);
        CHECK(trial.waits.at(0).message == R"(Change the pen to red (#000000), for layer "Sky".)");
        CHECK(norm(trial.simulator.carriage().position()) < 0.02);
        CHECK(trial.simulator.carriage().report().lifts == 1);

        REQUIRE(trial.attempt({.dtr_rises = true}) == Ending::finished);
        CHECK(trial.waits.size() == 1);
        CHECK_FALSE(trial.asked_for_origin);
        trial.check_ink();
    }
}

TEST_CASE("a pen that is lowered in a wait is lifted before the plot goes on or stops") {
    for (const char* name :
         {"plotline-uno", "grbl-z", "grbl-servo", "marlin", "axidraw-v3", "hp7475a"}) {
        for (const Answer::Kind kind : {Answer::Kind::proceed, Answer::Kind::stop}) {
            CAPTURE(std::string(name));
            Plot plot = lines_in({"black", "black"});
            plot.passes[1].pause_before = true;
            test::Trial trial(pairing_for(name), plot);
            trial.attempt({.answer = {.kind = kind, .pen_down = true}});
            const sim::Carriage& carriage = trial.simulator.carriage();
            const std::size_t lines = kind == Answer::Kind::proceed ? 2 : 1;
            CHECK_FALSE(carriage.pen_down());
            CHECK(carriage.report().lifts == lines + 1);
            CHECK(std::abs(carriage.report().draw_mm - 20.0 * static_cast<double>(lines)) < 0.1);
        }
    }
}

TEST_CASE("a carousel changes its own pens, and waits only when it has run out of slots") {
    test::Trial trial(pairing_for("hp7470a"), lines_in({"a", "b", "a", "c"}));
    REQUIRE(trial.attempt() == Ending::finished);
    REQUIRE(trial.waits.size() == 1);
    CHECK_SAYS(trial.waits[0].message, "in slot 1 to c");
    std::vector<int> slots;
    for (const sim::Trace& trace : trial.simulator.carriage().traces()) slots.push_back(trace.pen);
    CHECK(slots == std::vector{1, 2, 1, 1});
}

TEST_CASE("a speed that is changed in a pause is the speed of the rest") {
    for (const char* name : {"plotline-uno", "grbl-z", "marlin", "axidraw-v3"}) {
        CAPTURE(std::string(name));
        const test::Pairing pairing = pairing_for(name);
        const auto seconds_at = [&](const std::string& speed) {
            Plot plot = lines_in({"black", "black"});
            plot.passes[1].pause_before = true;
            test::Trial trial(pairing, plot);
            const Machine changed = adjusted(pairing.machine, {"motion.draw_speed=" + speed});
            REQUIRE(trial.attempt({.answer = {Answer::Kind::proceed, changed}}) ==
                    Ending::finished);
            trial.check_ink();
            return trial.simulator.carriage().report().seconds;
        };
        CHECK(seconds_at("2") - seconds_at("4") == doctest::Approx(5).epsilon(0.05));
    }
    CHECK_THROWS_AS(static_cast<void>(adjusted(load_machine("grbl-z"), {"travel.width=9"})),
                    UsageError);
}

TEST_CASE("a position is trusted only if it was kept and lies on the job's way") {
    const Job job{"job", load_machine("grbl-z"), lines_in({"black"})};
    const Checkpoint halfway{{0, 10}, 1};
    const auto source = [&](Point position, bool kept) {
        return job::position_source_to_resume(job, halfway, {"", {}, position, kept});
    };
    CHECK(source({25, 10}, true) == PositionSource::controller);
    CHECK(source({25, 10}, false) == std::nullopt);
    CHECK(source({-25, -10}, true) == std::nullopt);
    const Job homing{"job", load_machine("grbl-z", {"travel.homing=true"}), job.plot};
    CHECK(job::position_source_to_resume(homing, halfway, {}) == PositionSource::homing);
}

TEST_CASE("rewinding crosses strokes, but never into another pen's lines") {
    const Plot plot = lines_in({"black", "red", "red"});
    CHECK(job::rewound(plot, {{2, 15}}, 5).ink_end == PlotPosition{2, 10});
    CHECK(job::rewound(plot, {{2, 15}}, 20).ink_end == PlotPosition{1, 15});
    CHECK(job::rewound(plot, {{2, 15}}, 500).ink_end == PlotPosition{1, 0});
    CHECK(job::rewound(plot, {{3, 0}}, 5).ink_end == PlotPosition{2, 15});
}

TEST_CASE("refills come before the pen runs dry, and change no ink") {
    test::Random random(6);
    for (int round = 0; round < 20; ++round) {
        Plot plot{{}, white, {{}}};
        for (int i = 0; i < 8; ++i) plot.passes[0].strokes.push_back(random.path({0, 0}, 3, 6));
        const double reach = random.real(20, 100);
        const Plot split = with_refills(plot, reach);
        CHECK(test::ink_distance(test::all_strokes(split), plot.passes[0].strokes) < 0.005);
        for (std::size_t i = 0; i < split.passes.size(); ++i) {
            CHECK(length(split.passes[i].strokes) <= reach + 0.01);
            CHECK(stops_before(split, i) == (i > 0));
            if (i > 0) CHECK(length(split.passes[i - 1].strokes) >= reach * 0.89);
        }
    }
}

TEST_CASE("progress follows the time, not the count of strokes") {
    const Progress progress = progress_at(lines_in({"a", "b"}), {{10, 90}, 100}, {1, 5});
    CHECK(progress.fraction == doctest::Approx(0.3));
    CHECK(progress.position == Point{15, 15});
    CHECK(format_duration(7190) == "2 h 0 min");
}

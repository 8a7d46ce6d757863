#include <doctest/doctest.h>

#include "common/base/text.hpp"
#include "tests/firmware-sim/uno/emulated_uno.hpp"
#include "tests/host/machines/step/pairings.hpp"
#include "tests/support/trial.hpp"

namespace plotline::test {
namespace {

using namespace std::chrono_literals;

constexpr Scope::Cycles cycles_per_us = 16;

/// One plot on the emulated Uno, in this process.
struct UnoTrial {
    UnoTrial(const Pairing& simulated, const Plot& plot, const sim::Faults& faults = {})
        : pairing{simulated.machine, simulated.make_driver,
                  [](const Machine& machine, sim::Carriage& carriage) {
                      return std::make_unique<EmulatedUno>(machine, carriage);
                  },
                  simulated.accuracy},
          trial(pairing, plot, faults),
          uno(dynamic_cast<EmulatedUno&>(trial.simulator.controller())) {}

    void finish() {
        const Ending ending = trial.attempt();
        REQUIRE_MESSAGE(ending == Ending::finished, trial.last_error);
        const sim::Carriage& carriage = trial.simulator.carriage();
        CHECK(join(carriage.report().breaches, "; ") == "");
        CHECK(carriage.position() == Point{});
        CHECK(carriage.report().seconds ==
              doctest::Approx(machines::step::estimate(trial.job.plot, pairing.machine).total)
                  .epsilon(0.02));
        CHECK(uno.scope.bytes_overrun == 0);
    }

    Pairing pairing;
    Trial trial;
    EmulatedUno& uno;
};

TEST_CASE("the Uno keeps up its top step rate on both motors, evenly, while frames come in") {
    for (const int rate : {40'000, 50'000}) {
        const Pairing pairing =
            step_pairing({"motors.max_step_rate=" + std::to_string(rate), "motion.draw_speed=2000",
                          "motion.travel_speed=2000", "motion.draw_acceleration=20000",
                          "motion.travel_acceleration=20000"});
        // Just off the diagonal, both motors step at almost every beat, and each beat takes a bit.
        UnoTrial run(pairing, plot_of({polyline({{0, 0}, {297, 294}})}));
        run.finish();
        const Scope& scope = run.uno.scope;
        const std::span cruise = std::span(scope.beats).subspan(2000, 20'000);
        const Scope::Cycles period = 16'000'000 / rate;
        Scope::Cycles earliest = 0;
        Scope::Cycles latest = 0;
        for (std::size_t i = 0; i < cruise.size(); ++i) {
            const Scope::Cycles late = cruise[i] - cruise[0] - period * std::ssize(cruise.first(i));
            earliest = std::min(earliest, late);
            latest = std::max(latest, late);
        }
        MESSAGE(rate, " steps/s: jitter ", latest - earliest, " cycles, shortest pulse ",
                scope.shortest_pulse, ", direction set-up ", scope.shortest_direction_setup,
                ", untouched RAM ", run.uno.untouched_ram(), " bytes");
        CHECK(latest - earliest <= 5 * cycles_per_us);
        // The DRV8825 is the slower driver: 1.9 us for a pulse, and 0.65 us either side of it.
        CHECK(scope.shortest_pulse >= 2 * cycles_per_us);
        CHECK(scope.shortest_direction_setup >= cycles_per_us);
        CHECK(scope.shortest_direction_hold >= cycles_per_us);
        CHECK_FALSE(scope.stepped_while_disabled);
        CHECK(run.uno.untouched_ram() >= 200);
    }
}

TEST_CASE("the Uno keeps time on a ramp and round a curve at 40,000 steps a second") {
    const Pairing pairing = step_pairing(
        {"motors.steps_per_mm=400", "motion.draw_speed=200", "motion.draw_acceleration=800"});
    UnoTrial run(pairing, plot_of({{{circular_arc({0, 0}, {0, 40}, std::numbers::pi)}}}));
    run.finish();
    // A main loop that fell behind would leave the timer an idle beat, of 4,000 cycles.
    const std::span beats = std::span(run.uno.scope.beats).subspan(2000, 41'000);
    const auto gap = [](Scope::Cycles first, Scope::Cycles next) { return next - first > 2000; };
    CHECK((std::adjacent_find(beats.begin(), beats.end(), gap) == beats.end()));
}

TEST_CASE("the Uno draws finely cut curves at 200 mm/s in the planned time") {
    const Path circle{{circular_arc({30, 0}, {30, 30}, 2 * std::numbers::pi)}};
    Path both = polyline(flatten(circle, 1e-4));
    both.segments.push_back(circle.segments[0]);
    UnoTrial(step_pairing({"motion.draw_speed=200", "motion.draw_acceleration=5000",
                           "motors.kinematics=corexy", "step.invert_y=true"}),
             plot_of({both}))
        .finish();
}

TEST_CASE("the servo gets fifty pulses a second, as wide as the profile says") {
    UnoTrial run(step_pairing({"pen.up=600", "pen.down=2400"}),
                 plot_of({polyline({{0, 0}, {9, 4}})}));
    run.finish();
    const Scope& scope = run.uno.scope;
    constexpr Scope::Cycles slack = 12 * cycles_per_us;
    int wide = 0;
    for (std::size_t i = 1; i < scope.servo_widths.size(); ++i) {
        const bool down = scope.servo_widths[i] > 1500 * cycles_per_us;
        wide += down ? 1 : 0;
        CHECK(std::abs(scope.servo_widths[i] - (down ? 2400 : 600) * cycles_per_us) < slack);
        CHECK(std::abs(scope.servo_starts[i] - scope.servo_starts[i - 1] - 20'000 * cycles_per_us) <
              slack);
    }
    CHECK(wide > 10);
}

TEST_CASE("the Uno makes low and arched hops without a drag, in the planned time") {
    // The simulator's clock starts at the first step or touch, so the plot begins with a travel.
    UnoTrial run(step_pairing({"pen.clear=1460", "simulator.pen_contact=1440"}),
                 plot_of({polyline({{0.5, 0}, {1, 0}}), polyline({{3, 0}, {4, 0}}),
                          polyline({{20, 5}, {21, 5}})}));
    run.finish();
    run.trial.check_ink();
}

TEST_CASE("a Calcomp gets its six pulses, at 300 a second and with 100 ms for the pen") {
    UnoTrial run(step_pairing({}, "calcomp-565"),
                 plot_of({{{circular_arc({4, 1}, {4, 4}, 2 * std::numbers::pi)}}}));
    run.finish();
    run.trial.check_ink();
    CHECK(run.uno.scope.shortest_pulse >= 50 * cycles_per_us);
    CHECK(run.uno.scope.servo_starts.empty());
}

TEST_CASE("the shield's Hold button pauses a plot, and its Abort button ends it with the pen up") {
    using enum sim::Incident::Kind;
    const Plot line = plot_of({polyline({{0, 0}, {20, 7}})});
    UnoTrial paused(step_pairing(), line, {.incidents{{button, 300ms}}});
    REQUIRE(paused.trial.attempt() == Ending::finished);
    CHECK(paused.trial.waits.size() == 1);
    CHECK(paused.trial.simulator.carriage().report().lifts == 2);

    UnoTrial stopped(step_pairing(), line, {.incidents{{alarm, 300ms}}});
    CHECK(stopped.trial.attempt() == Ending::fault);
    CHECK(stopped.trial.last_error == "the plotter's emergency stop was pressed");
    CHECK_FALSE(stopped.trial.simulator.carriage().pen_down());
}

}  // namespace
}  // namespace plotline::test

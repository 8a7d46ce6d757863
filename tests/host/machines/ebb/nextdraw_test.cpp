#include <doctest/doctest.h>

#include "common/base/text.hpp"
#include "host/link/simulated_link.hpp"
#include "tests/host/machines/ebb/pairings.hpp"
#include "tests/support/errors.hpp"
#include "tests/support/trial.hpp"

namespace plotline::test {
namespace {

using namespace std::chrono_literals;

Pairing homing(const char* name = "nextdraw-8511") {
    return ebb_pairing(name, {"travel.homing=true"});
}

TEST_CASE("a NextDraw finds its corner from anywhere, and plots in the time foretold") {
    for (const char* name : {"nextdraw-8511", "nextdraw-2234"}) {
        const Pairing pairing = homing(name);
        const Point size = pairing.machine.travel.size;
        const Plot plot = small_plot(pairing.machine);
        for (const Point place : {Point{}, Point{1, 2}, Point{0, size.y}, Point{size.x, 0}, size,
                                  Point{30, 100}, Point{50, 50.5}}) {
            INFO(std::string(name), " from ", place.x, ", ", place.y);
            Trial trial(pairing, plot);
            trial.simulator.carriage().move_to(place, {});
            REQUIRE_MESSAGE(trial.attempt() == Ending::finished, trial.last_error);
            trial.check_ink();
            const sim::Report report = trial.simulator.carriage().report();
            CHECK(join(report.breaches, "; ") == "");
            CHECK(report.seconds ==
                  doctest::Approx(machines::ebb::estimate(plot, pairing.machine).total)
                      .epsilon(0.02));
        }
    }
}

TEST_CASE("homing that is stopped or killed at any point leaves no position to be trusted") {
    const Pairing pairing = homing();
    const auto finish_after = [&](const Script& script, Ending ending) {
        Trial trial(pairing, small_plot(pairing.machine));
        trial.simulator.carriage().move_to({20, 30}, {});
        REQUIRE_MESSAGE(trial.attempt(script) == ending, trial.last_error);
        REQUIRE_MESSAGE(trial.attempt() == Ending::finished, trial.last_error);
        CHECK_FALSE(trial.asked_for_origin);
        trial.check_ink();
    };
    for (Time at = 500ms; at < 4s; at += 300ms) finish_after({Request::halt, at}, Ending::stopped);
    for (std::size_t writes = 1; writes < 200; writes += 3) {
        INFO("killed after write ", writes);
        finish_after({.killed_after_writes = writes}, Ending::killed);
    }
}

TEST_CASE("jogs add up before a NextDraw has homed, but only homing makes its position valid") {
    const Machine machine = homing().machine;
    sim::Simulator board(machine, sim::make_ebb_controller);
    link::SimulatedLink link(board);
    const auto driver = machines::ebb::make_driver(link, machine);
    const Point target = machine.travel.origin + Point{10, -5};
    (void)driver->connect(machines::unobserved());
    driver->wake();
    driver->travel_to(target, machines::unobserved());
    const DeviceInfo jogged = driver->connect(machines::unobserved());
    CHECK(distance(jogged.position, target) < 0.02);
    CHECK_FALSE(jogged.position_valid);
    driver->home(machines::unobserved());
    CHECK(driver->connect(machines::unobserved()).position_valid);
}

TEST_CASE("a missing switch or old firmware is named, and nothing is drawn") {
    const auto error_with = [](const std::string& change) {
        Pairing pairing = homing();
        pairing.make_controller = [board = load_machine("nextdraw-8511", {change})](
                                      const Machine& /*profile*/, sim::Carriage& carriage) {
            return sim::make_ebb_controller(board, carriage);
        };
        Trial trial(pairing, small_plot(pairing.machine));
        REQUIRE(trial.attempt() == Ending::fault);
        CHECK(trial.simulator.carriage().report().lifts == 0);
        return trial.last_error;
    };
    CHECK_SAYS(error_with("travel.homing=false"), "stuck or not connected");
    CHECK_SAYS(error_with("ebb.firmware=2.8.1"), "homing needs 3.0.2");
    CHECK_SAYS(error_from<UsageError>([] { return homing("axidraw-v3"); }), "needs a NextDraw");
}

TEST_CASE("at a pause a NextDraw's pen leaves the paper before the carriage has braked") {
    const Plot line{{}, white, {{.strokes = {polyline({{1, 217}, {200, 217}})}}}};
    const auto run_on_in_the_air = [&](const char* name) {
        Trial trial(ebb_pairing(name), line);
        REQUIRE(trial.attempt({.request = Request::pause,
                               .request_at = 2s,
                               .answer = {Answer::Kind::stop}}) == Ending::stopped);
        const sim::Carriage& carriage = trial.simulator.carriage();
        const double way = carriage.position().x - carriage.report().ink_bounds.max.x;
        REQUIRE(trial.attempt() == Ending::finished);
        trial.check_ink();
        CHECK(trial.redrawn_mm() < 1);
        return way;
    };
    CHECK(run_on_in_the_air("nextdraw-8511") > 3);
    CHECK(run_on_in_the_air("axidraw-v3") < 0.02);
}

}  // namespace
}  // namespace plotline::test

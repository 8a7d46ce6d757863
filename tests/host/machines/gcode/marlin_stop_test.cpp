// Stopping Marlin while it connects, homes or draws.
#include <doctest/doctest.h>

#include "tests/host/machines/gcode/pairings.hpp"

namespace plotline::test {
namespace {

using namespace std::chrono_literals;

std::vector<Pairing> both_marlin_builds(const std::vector<std::string>& changes = {}) {
    std::vector<Pairing> pairings(2, steady("marlin", changes));
    pairings[1].make_controller = sim::make_marlin_controller_with_emergency_parser;
    return pairings;
}

/// As a host does that then dies.
void leave_running(Bench& bench, std::string_view lines) {
    bench.link.idle(2s);
    bench.link.send(lines);
    bench.link.idle(600ms);
}

TEST_CASE("Marlin stops within half a second at any moment of homing, and the way out is told") {
    for (const Pairing& pairing : both_marlin_builds({"travel.homing=true"})) {
        for (Time at = 0s; at < 4s; at += 170ms) {
            INFO("stopped at ", to_seconds(at));
            Bench bench(pairing);
            bench.simulator.carriage().move_to({60, 60}, 0s);
            bench.driver->connect(bench);
            bench.stop_at = bench.link.now() + at;
            CHECK_THROWS_AS(bench.driver->home(bench), Interrupted);
            CHECK(bench.link.now() < bench.stop_at + 3s);
            bench.link.idle(10s);
            const sim::Carriage& carriage = bench.simulator.carriage();
            const Time began = carriage.first_activity();
            const double seconds = bench.simulator.carriage().report().seconds;
            CHECK(began + from_seconds(seconds) < bench.stop_at + 500ms);
            CHECK_SAYS(bench.warnings.at(0), "reset it");
        }
    }
}

TEST_CASE("a stop while connecting ends a dead host's move and lifts its pen") {
    for (const Pairing& pairing : both_marlin_builds()) {
        Bench bench(pairing);
        leave_running(bench, "M280 P0 S25\nG1 X200 F600\n");
        bench.stop_at = bench.link.now() + 700ms;
        CHECK_THROWS_AS(bench.driver->connect(bench), Interrupted);
        bench.simulator.settle();
        CHECK(bench.simulator.carriage().position().x < 15);  // 1.5 s at 10 mm/s
        CHECK_FALSE(bench.simulator.carriage().pen_down());
        CHECK(bench.warnings.empty());
    }
}

TEST_CASE("a stop while connecting to a Marlin at rest keeps its position") {
    const Pairing pairing = steady("marlin");
    Bench bench(pairing);
    bench.driver->connect(bench);
    bench.driver->set_origin();
    bench.stop_at = bench.link.now();
    CHECK_THROWS_AS(pairing.make_driver(bench.link, pairing.machine)->connect(bench), Interrupted);
    bench.stop_at = never;
    CHECK(pairing.make_driver(bench.link, pairing.machine)->connect(bench).position_valid);
}

TEST_CASE("a Marlin whose queue is too full to hear a stop is named at once") {
    Bench bench(steady("marlin"));
    leave_running(bench, "G1 X200 F600\nM400\nM400\nM400\nM400\n");
    bench.stop_at = bench.link.now() + 1s;
    CHECK_THROWS_AS(bench.driver->connect(bench), Interrupted);
    CHECK(bench.warned_at < bench.stop_at + 300ms);
    CHECK_SAYS(bench.warnings.at(0), "switch it off");
}

TEST_CASE("a Marlin that waits for its button is named, and not taken for dead") {
    Bench bench(steady("marlin"));
    leave_running(bench, "M0\n");
    bench.stop_at = bench.link.now() + 2h;
    CHECK_THROWS_AS(bench.driver->connect(bench), Interrupted);
    CHECK_SAYS(bench.warnings.at(0), "press its button");
    CHECK(bench.warned_at < 6s);
}

TEST_CASE("with the emergency parser, a halt leaves no move behind to cut across the plot") {
    // So gentle a machine is sent long pieces, and one of them is nearly always waiting for room.
    const std::vector<Pairing> builds = both_marlin_builds({"motion.draw_acceleration=20"});
    for (Time at = 3s; at < 3200ms; at += 50ms) {
        Bench bench(builds[1]);
        bench.driver->connect(bench);
        bench.wish = Request::halt;
        bench.stop_at = bench.link.now() + at;
        bench.driver->draw(std::array{polyline({{0, 0}, {300, 0}})}, {}, bench);
        bench.simulator.settle();
        const double most = 50 * to_seconds(at) - 50 * 50 / (2 * 20.0);  // From rest, at once.
        CHECK(bench.simulator.carriage().position().x < most);
    }
    check_halts(both_marlin_builds()[1]);
}

}  // namespace
}  // namespace plotline::test

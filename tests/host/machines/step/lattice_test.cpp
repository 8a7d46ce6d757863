#include <doctest/doctest.h>

#include "common/base/text.hpp"
#include "common/stepping/kinematics.hpp"
#include "common/stepping/path_walk.hpp"
#include "host/link/simulated_link.hpp"
#include "tests/host/machines/step/pairings.hpp"
#include "tests/support/random.hpp"
#include "tests/support/trial.hpp"

namespace plotline::test {
namespace {

using namespace std::chrono_literals;
using stepping::LatticePoint;
using Points = std::vector<LatticePoint>;

/// The points of all strokes in a row. One where the pen is lowered again counts once.
Points planned_points(const Plot& plot, const Machine& machine) {
    Points all;
    for (const Path& stroke : plot.passes[0].strokes) {
        const Points points = stepping::lattice_points(stroke, stepping::to_motors(machine));
        all.insert(all.end(), points.begin(), points.end());
    }
    all.erase(std::unique(all.begin(), all.end()), all.end());
    return all;
}

/// A trial that notes every point which the pen touches.
struct WatchedTrial : Trial {
    WatchedTrial(const Pairing& pairing, const Plot& plot, const sim::Faults& faults = {})
        : Trial(pairing, plot, faults) {
        const Affine map = stepping::to_motors(job.machine) * job.machine.travel.to_bed();
        simulator.carriage().watcher = [this, map](Point position, bool pen_down, Time /*when*/) {
            const LatticePoint point = stepping::nearest(map(position));
            if (pen_down && (touched.empty() || touched.back() != point)) touched.push_back(point);
        };
    }

    sim::Report finish(const Script& script = {}) {
        const Ending ending = attempt(script);
        REQUIRE_MESSAGE(ending == Ending::finished, last_error);
        REQUIRE((touched == planned_points(job.plot, job.machine)));
        sim::Report report = simulator.carriage().report();
        REQUIRE(join(report.breaches, "; ") == "");
        return report;
    }

    Points touched;
};

Plot tangle(std::uint64_t seed, int strokes, double largest) {
    Random random(seed);
    std::vector<Path> paths;
    while (std::ssize(paths) < strokes) {
        const double size = largest * std::pow(10, random.real(-2.5, 0));
        const Path path =
            random.path(random.point({{60, 60}, {90, 90}}), random.integer(1, 6), size);
        if (!Box{{0, 0}, {270, 270}}.contains(bounds(path))) continue;
        const bool flat = random.integer(0, 2) == 0;
        paths.push_back(flat ? polyline(flatten(path, std::pow(10, random.real(-4, -1)))) : path);
    }
    return plot_of(paths);
}

TEST_CASE("the pen visits exactly the host's lattice points, within the limits and on time") {
    const std::vector<Pairing> pairings{
        step_pairing(),
        step_pairing({"motion.draw_speed=200", "pen.up_delay=0", "pen.down_delay=0"}),
        step_pairing({"motors.kinematics=corexy", "motion.draw_speed=120", "pen.overlap=1"}),
        step_pairing({"motors.steps_per_mm=[200, 33.3]"}),
        replaying(step_pairing({"motion.draw_speed=200", "motion.draw_acceleration=4000"})),
        step_pairing({}, "calcomp-565"),
    };
    for (std::size_t i = 0; i < pairings.size(); ++i) {
        INFO("pairing ", i);
        const Plot plot = tangle(i, 80, 20);
        const sim::Report report = WatchedTrial(pairings[i], plot).finish();
        CHECK(report.underruns == 0);
        CHECK(machines::step::estimate(plot, pairings[i].machine).total ==
              doctest::Approx(report.seconds).epsilon(0.02));
    }
}

TEST_CASE("a stroke that is paused visits the same points as one that is not") {
    for (const Pairing& pairing :
         {step_pairing(), replaying(step_pairing()), step_pairing({}, "calcomp-565")}) {
        for (Time at = 0s; at < 4s; at += 97ms) {
            INFO(pairing.machine.name, " paused at ", to_seconds(at));
            WatchedTrial(pairing, small_plot(pairing.machine)).finish({Request::pause, at});
        }
    }
}

TEST_CASE("speeds and pen heights that change during a pause leave the points as they were") {
    const Machine gentler = load_machine(
        "plotline-uno", {"motion.draw_speed=20", "motion.draw_acceleration=150", "pen.down=1250"});
    for (const Pairing& pairing : {step_pairing(), replaying(step_pairing())}) {
        const Plot plot = small_plot(pairing.machine);
        const double usual = WatchedTrial(pairing, plot).finish().seconds;
        for (Time at = 300ms; at < 1500ms; at += 130ms) {
            const Script script{.request = Request::pause,
                                .request_at = at,
                                .answer{Answer::Kind::proceed, gentler}};
            CHECK(WatchedTrial(pairing, plot).finish(script).seconds > usual + 2);
        }
    }
}

TEST_CASE("with one byte in a thousand damaged each way, the ink is identical") {
    const sim::Damage damage{0.001, 0.001, 0.001};
    for (std::uint64_t seed = 1; seed <= 5; ++seed) {
        check_recovers(step_pairing(), tangle(seed, 30, 20), {seed, damage, damage});
    }
}

TEST_CASE("a line that is too slow for the plan costs time, but no step and no jolt") {
    const Pairing pairing = step_pairing({"serial.baud=2400", "motion.draw_speed=200"});
    const Plot plot = plot_of({polyline({{5, 5}, {280, 130}, {10, 200}})});
    CHECK(WatchedTrial(pairing, plot).finish().underruns > 0);
}

TEST_CASE("115200 baud keeps up with 200 mm/s on finely cut curves, and 40,000 steps/s on lines") {
    const Path circle{{circular_arc({150, 100}, {100, 100}, 2 * std::numbers::pi)}};
    const Plot curves = plot_of({circle, polyline(flatten(circle, 1e-5))});
    CHECK(WatchedTrial(step_pairing({"motion.draw_speed=200"}), curves).finish().underruns == 0);

    const Pairing fast = step_pairing({"motion.draw_speed=800", "motion.draw_acceleration=5000"});
    const Plot line = plot_of({polyline({{0, 0}, {400, 290}})});
    const sim::Report report = WatchedTrial(fast, line).finish();
    CHECK(report.underruns == 0);
    CHECK(machines::step::estimate(line, fast.machine).total ==
          doctest::Approx(report.seconds).epsilon(0.02));
}

TEST_CASE("when the host falls silent the firmware stops, lifts the pen and keeps its position") {
    // The first runs out of steps, and the second has more than the silence lasts.
    for (const char* speed : {"motion.draw_speed=200", "motion.draw_speed=5"}) {
        const Pairing pairing = step_pairing({speed});
        Trial trial(pairing, plot_of({polyline({{1, 1}, {400, 170}})}));
        REQUIRE(trial.attempt({.killed_after_writes = 35}) == Ending::killed);
        const Time killed = trial.simulator.now();
        trial.simulator.settle();
        const sim::Carriage& carriage = trial.simulator.carriage();
        CHECK(trial.simulator.now() - killed < 2500ms);
        CHECK(carriage.report().lifts == 1);
        CHECK_FALSE(carriage.pen_down());
        CHECK(carriage.report().breaches.empty());

        link::SimulatedLink link(trial.simulator, false);
        const DeviceInfo device =
            pairing.make_driver(link, pairing.machine)->connect(machines::unobserved());
        CHECK(device.position_valid);
        CHECK(distance(device.position, carriage.position()) < 1e-9);
    }
}

TEST_CASE("a pen that is lowered by hand stays down") {
    const Pairing pairing = step_pairing();
    sim::Simulator simulator(pairing.machine, pairing.make_controller);
    {
        link::SimulatedLink link(simulator);
        const auto driver = pairing.make_driver(link, pairing.machine);
        driver->connect(machines::unobserved());
        driver->wake();
        driver->lower_pen();
    }
    simulator.run_until(simulator.now() + 1min);
    simulator.settle();
    CHECK(simulator.carriage().pen_down());
}

TEST_CASE("the simulator reports a host that is faster than the machine") {
    const auto breaches_with = [](const std::string& change) {
        Pairing pairing = step_pairing({change});
        pairing.make_controller = [](const Machine& /*hosts*/, sim::Carriage& carriage) {
            return sim::make_step_controller(
                load_machine("plotline-uno", {"motors.max_step_rate=17000"}), carriage);
        };
        Trial trial(pairing, plot_of({polyline({{100, 10}, {200, 10}})}));
        REQUIRE(trial.attempt() == Ending::finished);
        return join(trial.simulator.carriage().report().breaches, "; ");
    };
    CHECK(breaches_with("motion.draw_speed=50") == "");
    CHECK(breaches_with("motion.draw_speed=55").starts_with("speed"));
    CHECK(breaches_with("motion.travel_acceleration=2000").starts_with("acceleration"));
    CHECK(breaches_with("pen.down_delay=0.1").starts_with("pen"));
    CHECK(breaches_with("motion.travel_speed=220").find("step rate") != std::string::npos);
}

}  // namespace
}  // namespace plotline::test

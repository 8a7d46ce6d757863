// What every family does when its host dies, or is told to stop before the plot has begun.
#include "common/machine/profile.hpp"
#include "firmware-sim/dialects/dialects.hpp"
#include "host/job/recovery.hpp"
#include "host/link/simulated_link.hpp"
#include "host/machines/families.hpp"
#include "tests/support/errors.hpp"
#include "tests/support/trial.hpp"

namespace plotline::test {
namespace {

using namespace std::chrono_literals;

constexpr std::array answering_machines{"plotline-uno", "grbl-z",     "grbl-servo",
                                        "marlin",       "axidraw-v3", "hp7475a"};

Pairing stock(const std::string& name) {
    return {load_machine(name), machines::make_driver, sim::make_controller};
}

/// Loops, shared corners and a line that is drawn twice: the pen passes many places more than once.
Plot ambiguous_plot(const Machine& machine) {
    std::vector<Path> strokes;
    for (const double radius : {2.0, 3.0, 4.0}) {
        strokes.push_back({{circular_arc({10, 10}, {10 + radius, 10}, 2 * std::numbers::pi)}});
    }
    for (const double side : {3.0, 6.0, 9.0}) {
        strokes.push_back(outline({{20, 5}, {20 + side, 5 + side}}));
    }
    strokes.push_back(polyline({{5, 20}, {25, 20}, {15, 20}, {15, 28}}));
    for (const double y : {22.0, 22.5, 23.0}) strokes.push_back(polyline({{2, y}, {28, y}}));
    const Affine near_origin = Affine::translation(small_plot(machine).sheet.min);
    for (Path& stroke : strokes) transform(stroke, near_origin);
    return {small_plot(machine).sheet, white, {{.strokes = strokes}}};
}

void let_pass(sim::Simulator& simulator, Time span) {
    for (const Time end = simulator.now() + span; simulator.now() < end;) simulator.run_until(end);
}

/// Kills a host at sixty of its writes, one after the other, and hands each trial on.
void after_each_kill(const Pairing& pairing, const std::function<void(Trial&)>& go_on) {
    const Plot plot = ambiguous_plot(pairing.machine);
    Trial whole(pairing, plot);
    REQUIRE_MESSAGE(whole.attempt() == Ending::finished, whole.last_error);
    const std::size_t stride = (1 + whole.writes / 60) * sweep_stride();
    for (std::size_t last = 1; last < whole.writes; last += stride) {
        INFO("killed after write ", last);
        Trial trial(pairing, plot);
        REQUIRE(trial.attempt({.killed_after_writes = last}) == Ending::killed);
        go_on(trial);
    }
}

class Impatient : public machines::RequestsOnly {
public:
    Impatient(const Link& link, Time at) : link_(link), at_(at) {}
    Request request() override { return link_.now() >= at_ ? Request::pause : Request::proceed; }

private:
    const Link& link_;
    Time at_;
};

TEST_CASE("after a kill at most 5 mm is drawn twice, however often the route passes one place") {
    for (const std::string name : answering_machines) {
        CAPTURE(name);
        after_each_kill(stock(name), [](Trial& trial) {
            const bool had_drawn = trial.checkpoint.ink_end > PlotPosition{};
            let_pass(trial.simulator, trial.writes % 2 == 0 ? 30s : 200ms);
            REQUIRE_MESSAGE(trial.attempt() == Ending::finished, trial.last_error);
            trial.check_ink();
            if (had_drawn) REQUIRE(trial.position_was_valid);
            if (trial.position_was_valid) REQUIRE(trial.redrawn_mm() <= 5);
        });
    }
}

TEST_CASE("a jog along the line between a kill and the resumption leaves no gap") {
    for (const std::string name : answering_machines) {
        CAPTURE(name);
        const Pairing pairing = stock(name);
        after_each_kill(pairing, [&](Trial& trial) {
            let_pass(trial.simulator, 30s);
            {
                link::SimulatedLink link(trial.simulator, false);
                const auto driver = pairing.make_driver(link, pairing.machine);
                const Point here = driver->connect(machines::unobserved()).position;
                driver->wake();
                driver->travel_to(here + Point{3, 0}, machines::unobserved());
            }
            REQUIRE_MESSAGE(trial.attempt() == Ending::finished, trial.last_error);
            trial.check_ink();
        });
    }
}

TEST_CASE("the mark moves on only as far as a trusted position shows") {
    const Plot square{{}, white, {{.strokes = {outline({{10, 10}, {30, 30}})}}}};
    const Job job{"job", load_machine("grbl-z"), square};
    const auto ink_end = [&](QueuedMoves queued, Point position, bool kept = true) {
        return job::caught_up(job, {.queued = queued}, {"", {}, position, kept}).ink_end;
    };
    CHECK(ink_end({{1, 0}}, {10, 10}).along == doctest::Approx(80).epsilon(0.002));
    CHECK(ink_end({{1, 0}}, {10, 10}, false) == PlotPosition{});
    CHECK(ink_end({{1, 0}, false}, {10, 10}) == PlotPosition{});
    CHECK(ink_end({{1, 0}}, {90, 90}) == PlotPosition{});
    CHECK(ink_end({{1, 0}, false}, {30, 30}).along == doctest::Approx(40).epsilon(0.005));
    CHECK(ink_end({{0, 20}}, {30, 30}) == PlotPosition{0, 20});
}

TEST_CASE("a request stops connecting within half a second, also to a machine that never answers") {
    for (const std::string& name : machine_names()) {
        CAPTURE(name);
        const Pairing pairing = stock(name);
        sim::Simulator simulator(pairing.machine, pairing.make_controller, {.lost_reply = 1});
        link::SimulatedLink link(simulator);
        Impatient user(link, 300ms);
        CHECK_THROWS_AS(pairing.make_driver(link, pairing.machine)->connect(user), Interrupted);
        CHECK(link.now() <= 800ms);
    }
}

TEST_CASE("a request stops an HP-GL plotter on its way home") {
    const Pairing pairing = stock("hp7475a");
    sim::Simulator simulator(pairing.machine, pairing.make_controller);
    link::SimulatedLink link(simulator);
    const auto driver = pairing.make_driver(link, pairing.machine);
    driver->connect(machines::unobserved());
    driver->wake();
    driver->travel_to(pairing.machine.travel.size * 0.99, machines::unobserved());
    const Time asked = link.now() + 100ms;
    Time last_move{};
    simulator.carriage().watcher = [&](Point, bool, Time when) { last_move = when; };
    Impatient user(link, asked);
    CHECK_THROWS_AS(driver->home(user), Interrupted);
    simulator.settle();
    CHECK(last_move <= asked + 500ms);
    CHECK(norm(simulator.carriage().position()) > 10);
}

}  // namespace
}  // namespace plotline::test

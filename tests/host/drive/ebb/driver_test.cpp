#include <doctest/doctest.h>

#include "common/base/text.hpp"
#include "common/machine/profile.hpp"
#include "firmware-sim/dialects/ebb/controller.hpp"
#include "host/drive/ebb/ebb.hpp"
#include "host/dry_run/simulated_link.hpp"
#include "tests/support/contract.hpp"
#include "tests/support/ink.hpp"
#include "tests/support/random.hpp"
#include "tests/support/trial.hpp"

namespace plotline::test {
namespace {

using namespace std::chrono_literals;

Pairing ebb_pairing(const std::string& name, const std::vector<std::string>& changes = {}) {
    return {load_machine(name, changes), drive::make_ebb_driver, sim::make_ebb_controller, 0.05};
}

/// From long lines down to detail that is finer than the shortest move.
Plot assorted_strokes() {
    Random random(3);
    Plot plot{{}, white, {{.pen = {"black"}, .strokes = {outline({{1, 1}, {150, 100}})}}}};
    for (const double size : {5.0, 1.0, 0.2, 0.03}) {
        for (int i = 0; i < 5; ++i) {
            plot.passes[0].strokes.push_back(
                random.path(random.point({{50, 45}, {110, 55}}), 5, size));
        }
    }
    return plot;
}

void check_assorted(const Pairing& pairing) {
    const Plot plot = assorted_strokes();
    check_plain_plot(pairing, plot, drive::ebb_timeline(plot, pairing.machine).total);
}

TEST_CASE("every EBB profile plots in the time foretold") {
    for (const char* name : {"axidraw-v3", "axidraw-a3", "axidraw-minikit", "nextdraw-8511"}) {
        INFO(std::string(name));
        check_assorted(ebb_pairing(name));
    }
}

TEST_CASE("so do older firmware, coarser steps, and the ends of the speed range") {
    for (const char* change :
         {"ebb.firmware=2.5.3", "ebb.firmware=2.6.2", "ebb.firmware=2.7.0", "ebb.microsteps=8",
          "motion.draw_speed=400", "motion.draw_speed=2", "pen.overlap=0.5"}) {
        INFO(std::string(change));
        check_assorted(ebb_pairing("axidraw-v3", {change}));
    }
}

TEST_CASE("a board that other software left with named replies and a deep queue plots alike") {
    Trial trial(ebb_pairing("nextdraw-8511"), assorted_strokes());
    trial.simulator.open_port(true);
    trial.simulator.send("CU,10,1\rCU,4,16\rSM,100,800");
    trial.simulator.settle();
    REQUIRE_MESSAGE(trial.attempt() == Ending::finished, trial.last_error);
    trial.check_ink();
}

TEST_CASE("the pen's waits are AxiDraw's own, and follow its heights") {
    CHECK(load_machine("axidraw-v3").pen.up_delay == doctest::Approx(0.130));
    CHECK(load_machine("axidraw-v3").pen.down_delay == doctest::Approx(0.146));
    CHECK(load_machine("axidraw-v3", {"pen.up=90"}).pen.up_delay > 0.2);
}

TEST_CASE("overlap saves its share of each lift, and too much drags the pen") {
    const Plot plot = assorted_strokes();
    const auto seconds = [&](const char* overlap) {
        return drive::ebb_timeline(plot, load_machine("axidraw-v3", {overlap})).total;
    };
    CHECK(seconds("pen.overlap=0") - seconds("pen.overlap=0.5") == doctest::Approx(20 * 0.065));
    Trial trial(ebb_pairing("axidraw-v3", {"pen.overlap=1"}), plot);
    REQUIRE(trial.attempt() == Ending::finished);
    CHECK(stray(dry_run::ink_of(trial.simulator.carriage()), all_strokes(plot)) > 0.5);
}

TEST_CASE("an EBB plot can be paused or halted at any moment") {
    for (const Pairing& pairing :
         {ebb_pairing("nextdraw-8511"), ebb_pairing("axidraw-v3", {"ebb.firmware=2.5.3"})}) {
        INFO(to_string(pairing.machine.ebb.firmware));
        check_pauses(pairing, 1);
        check_halts(pairing);
    }
}

TEST_CASE("an EBB plot survives its host being killed after any command") {
    check_kills(ebb_pairing("axidraw-v3"));
}

TEST_CASE("no fault hangs an EBB plot or lets it pass as done") {
    check_faults(ebb_pairing("axidraw-v3"), Checksums::absent);
}

TEST_CASE("one press of the button is one pause") {
    Trial trial(ebb_pairing("axidraw-v3"), assorted_strokes(), sim::parse_faults({"button=3"}, 1));
    REQUIRE(trial.attempt() == Ending::finished);
    REQUIRE(trial.waits.size() == 1);
    trial.check_ink();
}

TEST_CASE("lost motor power is named, and the count is no longer trusted") {
    Trial trial(ebb_pairing("axidraw-v3"), assorted_strokes(), sim::parse_faults({"alarm=3"}, 1));
    REQUIRE(trial.attempt() == Ending::fault);
    CHECK(trial.last_error == "the plotter's motors have no power");
    REQUIRE(trial.attempt() == Ending::finished);
    CHECK(trial.asked_for_origin);
    trial.check_ink();
}

TEST_CASE("one step that the host did not ask for is found out") {
    const Machine machine = load_machine("axidraw-v3");
    sim::Simulator simulator(machine, sim::make_ebb_controller);
    dry_run::SimulatedLink link(simulator);
    const auto driver = drive::make_ebb_driver(link, machine);
    driver->connect();
    driver->wake();
    simulator.send("SM,5,1,0\r");
    simulator.settle();
    CHECK_THROWS_WITH_AS(driver->home(), doctest::Contains("counts 1,0 steps"), DeviceError);
    CHECK(driver->make_safe());
    CHECK_FALSE(driver->connect().position_kept);
}

}  // namespace
}  // namespace plotline::test

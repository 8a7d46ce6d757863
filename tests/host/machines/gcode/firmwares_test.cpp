// Where one firmware differs from its kin.
#include <doctest/doctest.h>

#include "tests/host/machines/gcode/pairings.hpp"

namespace plotline::test {
namespace {

using namespace std::chrono_literals;

Pairing grblhal(std::vector<std::string> changes = {}) {
    changes.emplace_back("gcode.firmware=grblhal");
    return gcode_pairing("grbl-servo", changes);
}

TEST_CASE("the servo fork lifts a pen that was down when the power failed") {
    const Pairing pairing = gcode_pairing("grbl-servo");
    Trial trial(pairing, small_plot(pairing.machine));
    prepare(trial.simulator, {"M3S90\n"});
    REQUIRE(trial.simulator.carriage().pen_down());
    REQUIRE(trial.attempt() == Ending::finished);
    CHECK(trial.redrawn_mm() < 0.1);
}

TEST_CASE("an iDraw counts from its switches as the real one does") {
    const Travel travel = load_machine("idraw").travel;
    CHECK(travel.to_device()(Point{420, 297}) == Point{297, -420});
    CHECK(travel.to_device().determinant() > 0);
}

TEST_CASE("an iDraw's pen, which springs up at a reset, is not driven against its stop") {
    const Pairing pairing = gcode_pairing("idraw");
    for (Time at = 1s; at < 4s; at += 230ms) {
        Trial trial(pairing, small_plot(pairing.machine));
        REQUIRE(trial.attempt({Request::halt, at}) == Ending::stopped);
        finish_cleanly(trial);
    }
}

TEST_CASE("grblHAL's position is trusted after a kill, but not after a restart or a fault") {
    const Pairing pairing = grblhal();
    for (const bool restarts : {false, true}) {
        Trial trial(pairing, small_plot(pairing.machine));
        REQUIRE(trial.attempt({Request::halt, 1s}) == Ending::stopped);
        finish_cleanly(trial, {.dtr_rises = restarts});
        CHECK(trial.asked_for_origin == restarts);
    }
    Trial trial(pairing, small_plot(pairing.machine),
                {.incidents = {{sim::Incident::Kind::alarm, 800ms}}});
    REQUIRE(trial.attempt() == Ending::fault);
    finish_cleanly(trial);
    CHECK(trial.asked_for_origin);
}

TEST_CASE("a grblHAL that refuses to be unlocked is homed first") {
    const Pairing pairing = grblhal({"travel.homing=true"});
    Trial trial(pairing, small_plot(pairing.machine));
    trial.simulator.carriage().move_to({33, 44}, 0s);
    finish_cleanly(trial);
}

TEST_CASE("a grblHAL without sleep is told how to let go of its motors") {
    const Pairing pairing = grblhal();
    sim::Simulator simulator(pairing.machine, pairing.make_controller);
    link::SimulatedLink link(simulator);
    const auto driver = pairing.make_driver(link, pairing.machine);
    driver->connect(machines::unobserved());
    CHECK_THROWS_AS(driver->release_motors(), UsageError);
}

TEST_CASE("an offset that has outlasted a restart is named") {
    for (const auto& [firmware, line] : std::vector<std::pair<std::string, std::string>>{
             {"grblhal", "G92X7\n"}, {"grbl-1.1", "G10L20P1X7\n"}}) {
        const Pairing pairing = gcode_pairing("grbl-z", {"gcode.firmware=" + firmware});
        sim::Simulator simulator(pairing.machine, pairing.make_controller);
        prepare(simulator, {line});
        simulator.controller().reset();
        const Warnings warnings = connect_to(pairing, simulator).warnings;
        REQUIRE(warnings.size() == 1);
        CHECK_SAYS(warnings[0].text, "at X7 Y0");
    }
}

TEST_CASE("a limit alarm that no host has heard does not keep the next one out") {
    for (const char* firmware : {"grbl-1.1", "grbl-0.9", "fluidnc", "grblhal"}) {
        INFO(std::string(firmware));
        const Pairing pairing = steady("grbl-servo", {std::string("gcode.firmware=") + firmware});
        Trial trial(pairing, small_plot(pairing.machine));
        trial.simulator.controller().raise_alarm();
        trial.simulator.settle();
        CHECK_SAYS(connect_to(pairing, trial.simulator).warnings.at(0).text, "earlier alarm");
        finish_cleanly(trial);
    }
}

TEST_CASE("FluidNC is waited for while it looks for its network") {
    const Pairing pairing = gcode_pairing("fluidnc", {"gcode.reset_on_open=true"});
    Trial trial(pairing, small_plot(pairing.machine));
    finish_cleanly(trial);
}

TEST_CASE("Marlin's soft endstops are named if they are inside the profile's travel") {
    const Pairing pairing = gcode_pairing("marlin");
    sim::Simulator smaller(load_machine("marlin", {"travel.width=200"}), pairing.make_controller);
    const Warnings warnings = connect_to(pairing, smaller).warnings;
    REQUIRE(warnings.size() == 1);
    CHECK_SAYS(warnings[0].text, "X0 to 200");
    prepare(smaller, {"M211 S0\n"});
    CHECK(connect_to(pairing, smaller).warnings.empty());
}

TEST_CASE("Marlin's soft endstops are named if they keep the pen from the paper") {
    const auto warnings_with = [](const std::string& start) {
        const Pairing pairing = gcode_pairing(
            "marlin", {"gcode.lift=z", "pen.up=2", "pen.down=-1", "gcode.start=" + start});
        sim::Simulator simulator(pairing.machine, pairing.make_controller);
        return connect_to(pairing, simulator).warnings;
    };
    CHECK_SAYS(warnings_with("G28").at(0).text, "stop Z at 0");
    CHECK(warnings_with("G28 X Y").empty());
    CHECK(warnings_with(R"(["G28", "M211 S0"])").empty());
}

TEST_CASE("Marlin homes without lowering a pen that goes down as Z grows") {
    const Pairing pairing =
        gcode_pairing("marlin", {"gcode.lift=z", "pen.up=0", "pen.down=4", "travel.homing=true"});
    Trial trial(pairing, small_plot(pairing.machine));
    trial.simulator.carriage().move_to({33, 44}, 0s);
    finish_cleanly(trial);
}

TEST_CASE("Marlin's soft endstops do not cut a plot whose origin was set by hand") {
    const Pairing pairing = steady("marlin");
    sim::Simulator simulator(pairing.machine, pairing.make_controller);
    prepare(simulator, {"G28\n", "G0 X290 F9000\n"});
    simulator.carriage().put_at_origin();
    link::SimulatedLink link(simulator);
    const auto driver = pairing.make_driver(link, pairing.machine);
    driver->connect(machines::unobserved());
    driver->set_origin();
    machines::RequestsOnly nobody;
    driver->travel_to({50, 5}, nobody);
    CHECK(distance(simulator.carriage().position(), Point{50, 5}) < 0.02);
}

}  // namespace
}  // namespace plotline::test

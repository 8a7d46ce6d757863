// What the GRBL driver does for FluidNC alone.
#include <doctest/doctest.h>

#include "host/machines/gcode/grbl/axes.hpp"
#include "tests/host/machines/gcode/grbl_boards.hpp"

namespace plotline::test {
namespace {

using namespace std::chrono_literals;

TEST_CASE("an invalid config.yaml is reported with its error, and stays locked") {
    for (const char* profile : {"fluidnc", "grbl-z"}) {
        for (const bool restarts : {false, true}) {
            const Machine board = load_machine("fluidnc", {"gcode.reset_on_open=true"});
            const Pairing pairing =
                on_board(gcode_pairing(profile), {.config_error = "Ignored key max_travl_mm"});
            sim::Simulator simulator(board, pairing.make_controller);
            (void)answer_to(simulator, "G0X");
            {
                link::SimulatedLink link(simulator, restarts);
                const auto driver = pairing.make_driver(link, pairing.machine);
                CHECK_THROWS_WITH_AS(driver->connect(machines::unobserved()),
                                     doctest::Contains("invalid: Ignored key max_travl_mm"),
                                     DeviceError);
                driver->make_safe();
            }
            CHECK_SAYS(answer_to(simulator, "$State\n"), "ConfigAlarm");
            CHECK(simulator.carriage().first_activity() == never);
        }
    }
}

TEST_CASE("errors in config.yaml are named even if another program has cleared the lock") {
    const Pairing pairing = on_board(gcode_pairing("fluidnc"), {.config_error = "Ignored key q"});
    sim::Simulator simulator(pairing.machine, pairing.make_controller);
    prepare(simulator, {"\x18"});
    CHECK_SAYS(connect_to(pairing, simulator).warnings.at(0).text, "Ignored key q");
}

TEST_CASE("the fluidnc profile's heights span the default range of a Z with 5 mm of travel") {
    const Pairing pairing =
        on_board(gcode_pairing("fluidnc"), {.settings = {{20, 1}, {132, 5}}, .mpos = {0, 0, 0}});
    Trial trial(pairing, small_plot(pairing.machine));
    CHECK(connect_to(pairing, trial.simulator).warnings.empty());
    finish_cleanly(trial);
}

TEST_CASE("heights outside the servo's range are moved into it") {
    const std::vector<std::string> above{"pen.up=5", "pen.down=0"};
    for (const bool profile_is_above : {true, false}) {
        const std::vector<std::string> none;
        const Machine board = load_machine("fluidnc", profile_is_above ? none : above);
        Pairing pairing = gcode_pairing("fluidnc", profile_is_above ? above : none);
        pairing.make_controller = [board](const Machine&, sim::Carriage& carriage) {
            return sim::make_grbl_controller(board, carriage);
        };
        Trial trial(pairing, small_plot(pairing.machine));
        CHECK_SAYS(
            connect_to(pairing, trial.simulator).warnings.at(0).text,
            profile_is_above ? "pen.up = 0 and pen.down = -5" : "pen.up = 5 and pen.down = 0");
        finish_cleanly(trial, {Request::pause, 900ms});
    }
}

TEST_CASE("a servo whose range dwarfs the lift, or whose homing lowers the pen, is named") {
    const auto warning = [](const sim::GrblSetup& setup) {
        const Pairing pairing = on_board(gcode_pairing("fluidnc", {"travel.homing=true"}), setup);
        sim::Simulator simulator(pairing.machine, pairing.make_controller);
        return connect_to(pairing, simulator).warnings.at(0).text;
    };
    CHECK_SAYS(warning({.settings = {{132, 1000}}}), "from Z-1000 to Z0");
    CHECK_SAYS(warning({.settings = {{23, 7}}, .homes_z = true, .mpos = {0, 0, -5}}),
               "homing lowers the pen");
}

TEST_CASE("a servo's heights on a stepper are named before the pen is pushed into the paper") {
    const std::array<machines::gcode::grbl::Axis, 3> steppers{};
    CHECK_SAYS(
        machines::gcode::grbl::contradictions(steppers, 0, load_machine("fluidnc")).at(0).text,
        "set pen.up = 5");
    CHECK(machines::gcode::grbl::contradictions(steppers, 0,
                                                load_machine("fluidnc", {"pen.up=5", "pen.down=0"}))
              .empty());
}

TEST_CASE("the line that FluidNC has taken during a hold is not run after the reset") {
    const Pairing pairing = gcode_pairing("fluidnc");
    sim::Simulator simulator(pairing.machine, pairing.make_controller);
    for (const char* bytes : {"T1G92X9\nG0Z-5\n", "G1X50F600\n", "!", "G1X60Y40F600\n"}) {
        (void)answer_to(simulator, bytes);
    }
    const Point held = simulator.carriage().position();
    const DeviceInfo device = connect_to(pairing, simulator);
    simulator.settle();
    CHECK(distance(simulator.carriage().position(), held) < 0.02);
    CHECK(device.position_valid);
    CHECK(distance(device.position, held + Point{9, 0}) < 0.02);
}

}  // namespace
}  // namespace plotline::test

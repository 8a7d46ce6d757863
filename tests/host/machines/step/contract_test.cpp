#include <doctest/doctest.h>

#include "tests/host/machines/step/pairings.hpp"

namespace plotline::test {
namespace {

void check_small_plot(const Pairing& pairing) {
    const Plot plot = small_plot(pairing.machine);
    check_plain_plot(pairing, plot, machines::step::estimate(plot, pairing.machine).total);
}

TEST_CASE("a plot is drawn in the time foretold, however the machine is built") {
    const std::vector<std::vector<std::string>> builds{
        {},
        {"motors.kinematics=corexy"},
        {"step.invert_x=true", "travel.origin=upper-right"},
        {"motors.kinematics=corexy", "step.invert_y=true", "motors.steps_per_mm=[100, 40]"},
        {"motors.steps_per_mm=[800, 50]", "travel.x_axis=up", "travel.y_axis=right"},
        {"motors.max_step_rate=1500"},
        {"motion.draw_speed=0.7"},
        {"motion.draw_speed=400", "motion.draw_acceleration=20000"},
        {"motion.draw_acceleration=20", "motion.junction_deviation=0"},
        {"pen.overlap=0.8"},
        {"pen.up=900", "pen.down=2100"},
    };
    for (const auto& build : builds) {
        INFO((build.empty() ? "as it comes" : build.front()));
        check_small_plot(step_pairing(build));
        check_small_plot(replaying(step_pairing(build)));
    }
    check_small_plot(step_pairing({}, "calcomp-565"));
}

TEST_CASE("a pause at any moment leaves no gap and no blot") {
    check_pauses(step_pairing());
    check_pauses(replaying(step_pairing({"pen.clear=1460"})));
    check_pauses(step_pairing({"motors.kinematics=corexy", "pen.overlap=0.5"}));
    check_pauses(replaying(step_pairing()));
}

TEST_CASE("a plot that is halted at any moment can be finished") {
    check_halts(step_pairing());
    check_halts(step_pairing({"pen.clear=1460"}));
    check_halts(replaying(step_pairing()));
}

TEST_CASE("a plot whose host is killed after any write can be finished") {
    check_kills(step_pairing({"pen.clear=1460"}));
    check_kills(replaying(step_pairing()));
    check_kills(step_pairing({}, "calcomp-565"));
}

TEST_CASE("no fault makes the step driver hang or claim a plot that it has not drawn") {
    check_faults(step_pairing(), Checksums::present);
}

}  // namespace
}  // namespace plotline::test

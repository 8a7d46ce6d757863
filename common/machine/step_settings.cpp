#include "common/machine/step_settings.hpp"

#include <fmt/core.h>

#include "common/machine/machine.hpp"
#include "common/machine/settings.hpp"
#include "common/protocol/message.hpp"

namespace plotline {
namespace {

void check_step_pen(Settings& settings, Machine& machine) {
    PenLift& pen = machine.pen;
    if (pen.slots > 1) {
        settings.reject("pen.slots", "is more than the step firmware's one pen", "leave it out");
    }
    if (machine.step.wiring == Wiring::calcomp) return;
    constexpr Range servo_pulse_us{500, 2500};
    settings.supply("pen.up", 1700.0);
    settings.supply("pen.down", 1300.0);
    settings.read("pen.up", pen.up, servo_pulse_us);
    settings.read("pen.down", pen.down, servo_pulse_us);
    if (std::round(pen.up) == std::round(pen.down)) {
        settings.reject("pen.down", "is the same as pen.up",
                        "give the servo two pulse widths in microseconds, such as 1700 and 1300");
    }
}

void check_step_motors(Settings& settings, Machine& machine) {
    // A pulse takes at most a quarter of a step's time. A Calcomp's pen pulse needs more room.
    const int pulse_us = machine.step.pulse_us;
    const int step_us = machine.step.wiring == Wiring::calcomp ? 8 * (pulse_us + 20) : 4 * pulse_us;
    const double fastest = std::min<double>(protocol::top_step_rate, std::floor(1e6 / step_us));
    settings.supply("motors.max_step_rate", std::min(machine.motors.max_step_rate, fastest));
    settings.read("motors.max_step_rate", machine.motors.max_step_rate, {32, fastest});

    const Point scale = machine.motors.steps_per_mm;
    constexpr int most_unequal = 32;
    if (std::max(scale.x, scale.y) > most_unequal * std::min(scale.x, scale.y)) {
        settings.reject("motors.steps_per_mm",
                        fmt::format("is over {} times as fine on one axis", most_unequal),
                        "choose coarser microsteps for that axis");
    }
    // A quarter of the steppers' range, since CoreXY adds the axes and a curve's controls lie
    // further out.
    constexpr double most_steps = 1 << 22;
    if (std::max(machine.travel.size.x, machine.travel.size.y) * std::max(scale.x, scale.y) >
        most_steps) {
        settings.reject(
            settings.has("motors.steps_per_mm") ? "motors.steps_per_mm" : "travel.width",
            fmt::format("makes the travel longer than {} steps", most_steps),
            "choose coarser microsteps, or a shorter travel");
    }
}

}  // namespace

void read_step_settings(Settings& settings, Machine& machine) {
    StepSettings& step = machine.step;
    settings.read("step.wiring", step.wiring,
                  {{"step-dir", Wiring::step_dir}, {"calcomp", Wiring::calcomp}});
    settings.read("step.invert_x", step.invert_x);
    settings.read("step.invert_y", step.invert_y);
    settings.read("step.pulse_us", step.pulse_us, {2, 100});
    check_step_pen(settings, machine);
    check_step_motors(settings, machine);
    if (machine.travel.homing) {
        settings.reject("travel.homing", "is on, but the step firmware reads no home switches",
                        "leave it out, and put the carriage at the origin by hand");
    }
    if (machine.serial.flow != FlowControl::none) {
        settings.reject("serial.flow", "is set, but the step protocol has its own flow control",
                        "leave it out");
    }
}

}  // namespace plotline

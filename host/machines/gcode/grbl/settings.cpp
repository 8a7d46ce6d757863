#include "host/machines/gcode/grbl/settings.hpp"

#include <fmt/core.h>

#include "common/base/text.hpp"

namespace plotline::machines::gcode::grbl {
namespace {

class Comparison {
public:
    explicit Comparison(const Settings& settings) : settings_(settings) {}

    /// Notes the first setting, of `count` in a row, that is outside a range of the profile's.
    void expect(int first, int count, double lowest, double highest, const std::string& profile,
                std::string_view consequence) {
        for (int number = first; number < first + count; ++number) {
            const double value = settings_.get(number, lowest);
            if (value >= lowest && value <= highest) continue;
            warnings.push_back({fmt::format("GRBL has ${}={}, but the profile has {}: {}", number,
                                            decimal(value, 3), profile, consequence)});
            return;
        }
    }

    /// The number of X's setting, or of Y's if that is smaller.
    [[nodiscard]] int lesser_axis(int of_x) const {
        constexpr double unknown = std::numeric_limits<double>::infinity();
        return settings_.get(of_x + 1, unknown) < settings_.get(of_x, unknown) ? of_x + 1 : of_x;
    }

    Warnings warnings;

private:
    const Settings& settings_;
};

constexpr double unlimited = std::numeric_limits<double>::infinity();
constexpr double little_less = 0.95;
constexpr double little_more = 1.05;

std::string key(std::string_view name, double value) {
    return fmt::format("{} = {}", name, decimal(value, 3));
}

void compare_motion(Comparison& grbl, const Machine& machine) {
    constexpr std::string_view slower = "the plot will take longer than estimated";
    constexpr std::string_view other_time = "the estimated time will be off";
    const Motion& motion = machine.motion;
    const double speed = std::max(motion.draw.speed, motion.travel.speed);
    const double acceleration = std::min(motion.draw.acceleration, motion.travel.acceleration);
    grbl.expect(setting::top_rate, 2, speed * 60 * little_less, unlimited,
                fmt::format("a speed of {} mm/min", decimal(speed * 60, 0)), slower);
    // A profile has one acceleration, which is that of the weaker axis.
    grbl.expect(grbl.lesser_axis(setting::acceleration), 1, acceleration * little_less,
                acceleration * little_more,
                fmt::format("an acceleration of {}", decimal(acceleration, 3)), other_time);
    grbl.expect(setting::junction_deviation, 1, motion.junction_deviation * little_less - 0.0005,
                motion.junction_deviation * little_more + 0.0005,
                key("motion.junction_deviation", motion.junction_deviation), other_time);
    const GcodeSettings& gcode = machine.gcode;
    if (gcode.lift != GcodeSettings::Lift::z) return;
    grbl.expect(setting::top_rate + 2, 1, gcode.z_speed * 60 * little_less, unlimited,
                key("gcode.z_speed", gcode.z_speed) + " mm/s", slower);
    grbl.expect(setting::acceleration + 2, 1, gcode.z_acceleration * little_less,
                gcode.z_acceleration * little_more,
                key("gcode.z_acceleration", gcode.z_acceleration), other_time);
}

void compare_axes(Comparison& grbl, const Machine& machine) {
    const Point reach = machine.travel.to_device()(machine.travel.bed()).size();
    const Point steps = machine.motors.steps_per_mm;
    for (int axis = 0; axis < 2; ++axis) {
        const double length = axis == 0 ? reach.x : reach.y;
        grbl.expect(setting::travel + axis, 1, length - 0.001, unlimited,
                    fmt::format("{} mm of travel in {}", decimal(length, 3), "XY"[axis]),
                    "if GRBL is right, a large plot will hit the frame");
    }
    grbl.expect(setting::steps_per_mm, 2, std::min(steps.x, steps.y) * 0.99,
                std::max(steps.x, steps.y) * 1.01, key("motors.steps_per_mm", steps.x),
                "GRBL's number decides the size, so check it with the calibration drawing");
}

}  // namespace

Warnings contradictions(const Settings& settings, const Machine& machine) {
    Comparison grbl(settings);
    compare_axes(grbl, machine);
    compare_motion(grbl, machine);
    if (machine.travel.homing) {
        grbl.expect(setting::homing, 1, 1, unlimited, "travel.homing = true", "homing will fail");
    } else {
        grbl.expect(setting::homing, 1, 0, 0, "travel.homing = false",
                    "the plot starts from the position that GRBL reports, without homing");
    }
    if (machine.gcode.lift == GcodeSettings::Lift::spindle) {
        const double power = std::max(machine.pen.up, machine.pen.down);
        grbl.expect(setting::laser, 1, 0, 0, "a pen servo",
                    "laser mode cuts its signal during travel, so set $32=0");
        grbl.expect(setting::top_power, 1, power, unlimited,
                    "a pen height of S" + decimal(power, 3), "the servo will stop short of it");
    }
    return grbl.warnings;
}

}  // namespace plotline::machines::gcode::grbl

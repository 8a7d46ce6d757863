#include "host/machines/gcode/grbl/axes.hpp"

#include <fmt/core.h>

#include "common/base/text.hpp"

namespace plotline::machines::gcode::grbl {
namespace {

/// Reports are rounded, and positions are whole steps.
constexpr double range_slack = 0.02;

void check_servo(const Axis& z, double offset, const Machine& machine, Warnings& warnings) {
    constexpr double least_useful_share = 0.05;
    const PenLift& pen = machine.pen;
    const double shift = shift_into_range(pen, z, offset);
    const std::string range = fmt::format("FluidNC turns the pen's servo from Z{} to Z{}",
                                          decimal(z.low - offset, 3), decimal(z.high - offset, 3));
    if (std::abs(pen.up - pen.down) < least_useful_share * (z.high - z.low)) {
        warnings.push_back(
            {fmt::format("{}, so the profile's lift of {} mm will hardly move it: in config.yaml, "
                         "set the max_travel_mm of Z to that lift",
                         range, decimal(std::abs(pen.up - pen.down), 3))});
    } else if (shift != 0 && machine.gcode.start.empty()) {  // Start code may set an offset.
        warnings.push_back({fmt::format(
            "{}, and the profile's heights lie outside that, so plotline uses pen.up = {} and "
            "pen.down = {}{}: put these in the profile, since G-code files need them too",
            range, decimal(pen.up + shift, 3), decimal(pen.down + shift, 3),
            pen.clear ? ", with pen.clear = " + decimal(*pen.clear + shift, 3) : "")});
    }
}

}  // namespace

bool Axis::reaches(double position) const {
    return position >= low - range_slack && position <= high + range_slack;
}

Axis axis_from_settings(const Settings& settings, int index, Firmware firmware,
                        bool zeroes_at_switch) {
    constexpr int grblhal_zeroes_at_switch = 8;
    const double travel =
        settings.get(setting::travel + index, std::numeric_limits<double>::infinity());
    Axis axis{.low = -travel,
              .soft_limits = settings.get(setting::soft_limits, 0) != 0,
              .homes = index < 2,
              .homes_positive = !settings.has_flag(setting::homing_directions, 1 << index)};
    zeroes_at_switch =
        zeroes_at_switch || settings.has_flag(setting::homing, grblhal_zeroes_at_switch);
    if (!zeroes_at_switch) axis.pull_off = settings.get(setting::pull_off, 0);
    if (axis.homes_positive) return axis;
    // Version 0.9 does not tell how it was built.
    if (zeroes_at_switch || firmware == Firmware::grbl_0_9) axis.high = travel;
    if (zeroes_at_switch) axis.low = 0;
    return axis;
}

std::optional<Axis> axis_from_config(std::span<const std::string> lines) {
    constexpr double last_cycle = 9;
    Axis axis;
    std::optional<double> travel;
    double mpos = 0;
    for (const std::string_view line : lines) {
        const std::size_t colon = line.find(':');
        if (colon == std::string_view::npos) continue;
        const std::string_view name = trim(line.substr(0, colon));
        const std::string_view value = trim(line.substr(colon + 1));
        const double number = parse_number(value).value_or(0);
        if (name == "max_travel_mm" && number > 0) travel = number;
        if (name == "soft_limits") axis.soft_limits = value == "true";
        if (name == "cycle") axis.cycle = static_cast<int>(std::clamp(number, 0.0, last_cycle));
        if (name == "positive_direction") axis.homes_positive = value == "true";
        if (name == "mpos_mm") mpos = number;
        if (name == "rc_servo") axis.is_servo = true;
    }
    if (!travel) return std::nullopt;
    axis.low = axis.homes_positive ? mpos - *travel : mpos;
    axis.high = axis.low + *travel;
    axis.homes = axis.cycle > 0;
    if (axis.homes) axis.homed_at = mpos;
    return axis;
}

double shift_into_range(const PenLift& pen, const Axis& z, double offset) {
    const double lowest = std::min(pen.up, pen.down) + offset;
    const double highest = std::max(pen.up, pen.down) + offset;
    const bool is_outside = lowest >= z.high - range_slack || highest <= z.low + range_slack;
    return z.is_servo && is_outside ? z.high - highest : 0;
}

Warnings contradictions(std::span<const Axis, 3> axes, double z_offset, const Machine& machine) {
    Warnings warnings;
    const bool homes = machine.travel.homing;
    if (homes && axes[0].homes != axes[1].homes) {
        warnings.push_back({fmt::format(
            "FluidNC has no homing cycle for {0}, so {0} is counted from where the carriage stood",
            axes[0].homes ? 'Y' : 'X')});
    }
    if (machine.gcode.lift != GcodeSettings::Lift::z) return warnings;
    const Axis& z = axes[2];
    if (z.is_servo) check_servo(z, z_offset, machine, warnings);
    if (!z.is_servo && !z.homes && machine.pen.up == 0 && machine.pen.down == -5) {
        warnings.push_back(
            {"Z is a stepper, but the profile has a servo's heights, so the pen will go 5 mm below "
             "where it started; if it starts on the paper, set pen.up = 5 and pen.down = 0"});
    }
    if (!homes || !z.homed_at) return warnings;
    const double height = *z.homed_at - z_offset - shift_into_range(machine.pen, z, z_offset);
    if (std::abs(height - machine.pen.down) < std::abs(height - machine.pen.up) &&
        z.homes_positive != (machine.pen.up > machine.pen.down) &&
        z.cycle <= std::max(axes[0].cycle, axes[1].cycle)) {
        warnings.push_back(
            {"FluidNC's homing lowers the pen before it moves the carriage, which will draw a "
             "line: in config.yaml, home Z in the other direction, or give it cycle 0"});
    }
    return warnings;
}

}  // namespace plotline::machines::gcode::grbl

// Pen heights that a machine would take, but that its user is unlikely to mean.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>

#include "common/base/text.hpp"
#include "common/machine/profile.hpp"

namespace plotline {
namespace {

bool lifts_by(const Machine& machine, GcodeSettings::Lift lift) {
    return machine.speaks_gcode() && machine.gcode.lift == lift;
}

bool is_idraw(const Machine& machine) {
    return machine.gcode.firmware == GcodeSettings::Firmware::drawcore;
}

/// Nothing for a bare servo, which is mounted either way round.
std::optional<bool> larger_is_usually_higher(const Machine& machine) {
    if (machine.family == Family::ebb) return true;
    if (lifts_by(machine, GcodeSettings::Lift::z)) return !is_idraw(machine);
    return std::nullopt;
}

/// Why the pen will not go to this height.
std::optional<std::string> out_of_range(const Machine& machine, double height) {
    using enum GcodeSettings::Lift;
    const GcodeSettings::Firmware firmware = machine.gcode.firmware;
    const bool is_pulse_width = height >= 544 && height <= 2400;
    if (lifts_by(machine, m280) && height > 180 && !is_pulse_width) {
        return "M280 turns a servo from 0 to 180 degrees";
    }
    // Later versions say what their highest S word is.
    if (lifts_by(machine, spindle) && firmware == GcodeSettings::Firmware::grbl_0_9 &&
        height > 255) {
        return "the grbl-servo fork goes no further than S90";
    }
    if (lifts_by(machine, z) && is_idraw(machine) && height < 0) {
        return "an iDraw's pen meets its upper stop at Z0";
    }
    return std::nullopt;
}

}  // namespace

Warnings doubts_about(const Machine& machine) {
    const PenLift& pen = machine.pen;
    const std::string up = decimal(pen.up, 3);
    const std::string down = decimal(pen.down, 3);
    Warnings warnings;
    if (const std::optional<bool> usual = larger_is_usually_higher(machine);
        usual && (pen.up > pen.down) != (*usual != pen.inverted)) {
        warnings.push_back(
            {fmt::format("pen.up = {} and pen.down = {} look swapped, so the pen would draw where "
                         "it should "
                         "travel; if a {} number does lift this pen, set pen.inverted = {}",
                         up, down, pen.up > pen.down ? "larger" : "smaller", !pen.inverted),
             Warning::Kind::note,
             {{"swap them", {{"pen-up", down}, {"pen-down", up}}}}});
    }
    for (const auto& [key, height] : {std::pair{"pen.up", pen.up}, {"pen.down", pen.down}}) {
        if (const auto reason = out_of_range(machine, height)) {
            warnings.push_back(
                {fmt::format("{} = {} is out of range: {}", key, decimal(height, 3), *reason)});
        }
    }
    constexpr double longest_likely_lift = 25;  // mm
    if (const double lift = std::abs(pen.up - pen.down);
        lifts_by(machine, GcodeSettings::Lift::z) && lift > longest_likely_lift) {
        warnings.push_back({fmt::format(
            "pen.up = {} and pen.down = {} are millimetres of Z on {}, so each lift is {} mm; "
            "a few are enough, and park.height lifts further to park",
            up, down, machine.name, decimal(lift, 3))});
    }
    return warnings;
}

}  // namespace plotline

#include "host/machines/gcode/marlin/answers.hpp"

#include <fmt/core.h>

#include "common/base/text.hpp"

namespace plotline::machines::gcode::marlin {
namespace {

std::optional<double> value_after(std::string_view reply, std::string_view label) {
    constexpr double largest = 1e7;
    const std::size_t at = reply.find(label);
    if (at == std::string_view::npos) return std::nullopt;
    reply.remove_prefix(at + label.size());
    const std::optional<double> value = take_number(reply);
    return value && std::abs(*value) < largest ? value : std::nullopt;
}

bool homes_z(const GcodeSettings::Code& code) {
    return std::any_of(code.begin(), code.end(), [](std::string_view line) {
        line = line.substr(0, line.find(';'));
        return line.starts_with("G28") && (line.find('Z') != std::string_view::npos ||
                                           line.find_first_of("XY") == std::string_view::npos);
    });
}

/// Such code has its own say in what Z may do.
bool shifts_z_limits(const GcodeSettings::Code& code) {
    return has_command(code, "M211") || has_command(code, "M206") || has_command(code, "G92");
}

Warnings compare_motion(const Answer& m503, const Machine& machine) {
    const Motion& motion = machine.motion;
    const double speed = std::max(motion.draw.speed, motion.travel.speed);
    const double acceleration = std::min(motion.draw.acceleration, motion.travel.acceleration);
    Warnings warnings;
    const auto expect = [&](std::string_view command, std::string_view letters, double wanted,
                            bool more_is_fine, std::string_view what) {
        if (has_command(machine.gcode.start, command)) return;
        for (const std::string& reply : m503) {
            if (reply.find(fmt::format("{} ", command)) == std::string::npos) continue;
            for (const char letter : letters) {
                const double value = value_after(reply, std::string{' ', letter}).value_or(wanted);
                if (value > 0.95 * wanted && (more_is_fine || value < 1.05 * wanted)) continue;
                return warnings.push_back(
                    {fmt::format("Marlin has {} {}{}, but the profile has {} of {}: the estimated "
                                 "time will be off",
                                 command, letter, decimal(value, 3), what, decimal(wanted, 3))});
            }
        }
    };
    expect("M203", "XY", speed, true, "a speed");
    expect("M201", "XY", acceleration, true, "an acceleration");
    // Many printers come with an M204 that their axes' own limits never let them reach.
    const auto axis_limit = parse_setting(m503, "M201", 'X');
    const bool is_capped = axis_limit && *axis_limit < 1.05 * acceleration;
    expect("M204", "T", acceleration, is_capped, "an acceleration");
    if (machine.gcode.lift == GcodeSettings::Lift::z) {
        expect("M203", "Z", machine.gcode.z_speed, true, "a z_speed");
    }
    return warnings;
}

}  // namespace

bool has_command(const GcodeSettings::Code& code, std::string_view command) {
    return std::any_of(code.begin(), code.end(),
                       [&](std::string_view line) { return line.starts_with(command); });
}

std::string parse_identity(const Answer& m115) {
    constexpr std::string_view label = "FIRMWARE_NAME:";
    for (const std::string& reply : m115) {
        const std::size_t at = reply.find(label);  // Klipper has it after its `ok`.
        if (at == std::string::npos) continue;
        const std::string name = reply.substr(at + label.size());
        return printable(name.substr(0, std::min({name.find(" ("), name.find(" SOURCE"),
                                                  name.find(" PROTO"), name.find(" FIRMWARE_")})));
    }
    return "Marlin";
}

std::optional<Box> parse_soft_endstops(const Answer& m211) {
    const std::string text = to_lower(join(m211, " "));
    const auto corner = [&](std::string_view label) -> std::optional<Point> {
        const std::string rest = text.substr(std::min(text.find(label), text.size()));
        const std::optional<double> x = value_after(rest, " x");
        const std::optional<double> y = value_after(rest, " y");
        return x && y ? std::optional(Point{*x, *y}) : std::nullopt;
    };
    const std::optional<Point> min = corner("min:");
    const std::optional<Point> max = corner("max:");
    if (!min || !max || text.find("off") != std::string::npos) return std::nullopt;
    return Box{*min, *max};
}

std::optional<double> parse_setting(const Answer& m503, std::string_view command, char letter) {
    for (const std::string& reply : m503) {
        const std::size_t at = reply.find(fmt::format("{} ", command));
        if (at == std::string::npos) continue;
        if (const auto value = value_after(reply.substr(at), std::string{' ', letter})) {
            return value;
        }
    }
    return std::nullopt;
}

std::optional<bool> has_emergency_parser(const Answer& m115) {
    for (const std::string& reply : m115) {
        if (reply.starts_with("Cap:EMERGENCY_PARSER:")) return reply.ends_with('1');
    }
    return std::nullopt;
}

std::optional<Point> parse_position(const Answer& m114) {
    for (const std::string& reply : m114) {
        const std::optional<double> x = value_after(reply, "X:");
        const std::optional<double> y = value_after(reply, " Y:");
        if (reply.starts_with("X:") && x && y) return Point{*x, *y};
    }
    return std::nullopt;
}

Warnings contradictions(const Answer& m503, const Answer& m211, const Answer& m115,
                        const Machine& machine) {
    constexpr double rounding = 0.01;
    Warnings warnings = compare_motion(m503, machine);
    const Box reach = machine.travel.to_device()(machine.travel.bed());
    const std::optional<Box> allowed = parse_soft_endstops(m211);
    if (allowed && !allowed->grown(rounding).contains(reach)) {
        warnings.push_back({fmt::format(
            "Marlin's soft endstops (M211) allow X{} to {} and Y{} to {}, which is less than the "
            "profile's travel: it may flatten what lies beyond them",
            decimal(allowed->min.x, 2), decimal(allowed->max.x, 2), decimal(allowed->min.y, 2),
            decimal(allowed->max.y, 2))});
    }
    // Version 2 limits only an axis that it has homed.
    if (allowed && machine.gcode.lift == GcodeSettings::Lift::z &&
        !shifts_z_limits(machine.gcode.start) &&
        (parse_identity(m115).find(" 1.") != std::string::npos || homes_z(machine.gcode.start))) {
        const std::string text = to_lower(join(m211, " "));
        const std::optional<double> floor = value_after(text.substr(text.find("min:")), " z");
        const double lowest = std::min(machine.pen.up, machine.pen.down);
        if (floor && lowest < *floor - rounding) {
            warnings.push_back({fmt::format(
                "Marlin's soft endstops (M211) stop Z at {}, so the pen will not reach the "
                "profile's Z{}: mount it so that it need not, or put M211 S0 in gcode.start",
                decimal(*floor, 2), decimal(lowest, 2))});
        }
    }
    return warnings;
}

}  // namespace plotline::machines::gcode::marlin

#include "host/machines/gcode/reader/lift.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <utility>

#include "common/base/error.hpp"
#include "common/base/text.hpp"

namespace plotline::machines::gcode {
namespace {

/// In the order of PenOutput.
constexpr std::array<std::string_view, 11> output_names{"z",     "servo",    "spindle", "coolant",
                                                        "fan",   "pin",      "profile", "macro",
                                                        "laser", "extruder", "g0"};

constexpr std::string_view lift_comment = ";plotline-lift ";

std::optional<PenOutput> output_named(std::string_view name) {
    for (std::size_t i = 0; i < output_names.size(); ++i) {
        if (output_names[i] == name) return static_cast<PenOutput>(i);
    }
    return std::nullopt;
}

/// A pen that hovers just above the paper does not draw. A servo is nearer one end or the other.
double contact_between(PenOutput output, double clear, double down) {
    return std::lerp(clear, down, output == PenOutput::z ? 0.9 : 0.5);
}

std::map<PenOutput, double> levels_set_by(const GcodeSettings::Code& code, const Machine& machine) {
    const std::string text = join(code, "\n");
    Interpreter lines(text, machine.name, machine);
    std::map<PenOutput, double> levels;
    while (const Step* step = lines.next()) {
        if (step->output) levels[*step->output] = step->level;
    }
    return levels;
}

}  // namespace

std::string PenLevels::describe() const {
    const auto words = [&](double level) -> std::string {
        const std::string number = decimal(level, 3);
        switch (output) {
            case PenOutput::z: return "Z" + number;
            case PenOutput::servo: return "servo position " + number;
            case PenOutput::spindle: return level == 0 ? "M5" : "M3 S" + number;
            case PenOutput::coolant: return level == 0 ? "M9" : "M8";
            case PenOutput::fan: return level == 0 ? "M107" : "M106 S" + number;
            case PenOutput::pin: return "output level " + number;
            case PenOutput::macro: return level == 0 ? "PEN_UP" : "PEN_DOWN";
            default: return level == 0 ? "the profile's pen_up" : "its pen_down";
        }
    };
    switch (output) {
        case PenOutput::laser: return "all but G0 draws while the laser is on";
        case PenOutput::extruder: return "the moves that extrude draw";
        case PenOutput::motion: return "there are no pen commands, so all but G0 draws";
        default: return fmt::format("{} lifts the pen and {} lowers it", words(up), words(down));
    }
}

std::string PenLevels::as_comment() const {
    return fmt::format("{}{} {} {} {}", lift_comment,
                       output_names.at(static_cast<std::size_t>(output)), up, down, threshold);
}

std::optional<PenLevels> PenLevels::from_comment(std::string_view line) {
    const std::size_t at = line.find(lift_comment);
    if (at == std::string_view::npos) return std::nullopt;
    const auto words = split(line.substr(at + lift_comment.size()), ' ');
    if (words.size() != 4) return std::nullopt;
    const auto kind = output_named(words[0]);
    const std::array numbers{parse_number(words[1]), parse_number(words[2]),
                             parse_number(words[3])};
    if (!kind || !numbers[0] || !numbers[1] || !numbers[2]) return std::nullopt;
    return PenLevels{*kind, *numbers[0], *numbers[1], *numbers[2]};
}

std::optional<StatedLift> parse_lift(std::string_view text) {
    const std::string typed = to_lower(trim(text));
    if (typed.empty() || typed == "auto") return std::nullopt;
    const std::vector<std::string_view> parts = split(typed, ':');
    const std::optional<PenOutput> output = output_named(trim(parts.front()));
    if (output && parts.size() == 1) return StatedLift{*output};
    const std::vector<std::string_view> levels = split(parts.back(), ',');
    if (output && *output <= PenOutput::pin && parts.size() == 2 && levels.size() == 2) {
        const std::optional<double> up = parse_number(trim(levels[0]));
        const std::optional<double> down = parse_number(trim(levels[1]));
        if (up && down && *up != *down) {
            return StatedLift{*output,
                              PenLevels{*output, *up, *down, contact_between(*output, *up, *down),
                                        *output == PenOutput::spindle && *down != 0}};
        }
    }
    throw UsageError(fmt::format("--file-lift: \"{}\" is not a way to lift a pen", printable(text)),
                     "give laser, extruder, macro, profile or g0; or z, spindle, servo, coolant, "
                     "fan or pin, which may have their up and down levels, as in z:5,0");
}

PenLevels lift_of(const Machine& machine) {
    PenLevels lift{PenOutput::z, machine.pen.up, machine.pen.down};
    double clear = machine.pen.clear.value_or(lift.up);
    const auto lowered = levels_set_by(machine.gcode.pen_down, machine);
    const auto cleared = levels_set_by(machine.gcode.pen_clear, machine);
    for (const auto& [output, level] : levels_set_by(machine.gcode.pen_up, machine)) {
        if (!lowered.contains(output) || lowered.at(output) == level) continue;
        lift = {output, level, lowered.at(output)};
        clear = cleared.contains(output) ? cleared.at(output) : level;
        break;
    }
    lift.threshold = contact_between(lift.output, clear, lift.down);
    return lift;
}

bool PenFollower::is_down_after(const Step& step) const {
    if (step.kind == Step::Kind::home) return false;
    if (lift_.output < PenOutput::laser) {
        return step.output == lift_.output ? lift_.is_down(step.level) : down_;
    }
    // These have no pen to lower: each move says for itself whether it draws.
    if (lift_.output == PenOutput::laser && level_ == 0) return false;
    if (!step.crosses_paper()) return down_;
    if (lift_.output == PenOutput::extruder) return step.extrudes;
    return !step.rapid && !step.finds_start;
}

PenFollower::Effect PenFollower::follow(const Step& step) {
    const bool was_down = down_;
    const double level_before = level_;
    if (step.output == (lift_.output == PenOutput::laser ? PenOutput::spindle : lift_.output)) {
        level_ = step.level;
    }
    down_ = is_down_after(step);
    if (in_stroke_ && (!down_ || step.kind == Step::Kind::stop)) {
        in_stroke_ = false;
        ink_end_ = {ink_end_.stroke + 1, 0};
    }
    // A pen that comes down on the way is in the air for most of it.
    const bool lands = step.output == lift_.output && !lift_.is_down((level_before + level_) / 2);
    Effect effect{.draws = down_ && step.crosses_paper() && !lands};
    effect.begins_stroke = !in_stroke_ && (effect.draws || (down_ && !was_down));
    in_stroke_ = in_stroke_ || effect.begins_stroke;
    if (effect.draws) ink_end_.along += length(step.path);
    return effect;
}

}  // namespace plotline::machines::gcode

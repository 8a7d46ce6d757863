// What the board does with each command. A line holds one, and there are no motion modes.
#include <fmt/core.h>

#include <numbers>

#include "common/base/text.hpp"
#include "firmware-sim/dialects/gcode/words.hpp"
#include "firmware-sim/dialects/marlin/board.hpp"

namespace plotline::sim::marlin {
namespace {

using namespace std::chrono_literals;

constexpr Time command_time = 500us;
constexpr Time planning_time = 1ms;
constexpr double top_z = 200;
constexpr double homing_clearance = 5;

std::optional<double> parameter(std::string_view words, char letter) {
    constexpr double largest = 1e6;
    const std::optional<double> value = word_value(words, letter);
    return value ? std::optional(std::clamp(*value, -largest, largest)) : std::nullopt;
}

char axis_letter(std::size_t axis) {
    return static_cast<char>('X' + axis);
}

}  // namespace

void Board::run(std::string_view command) {
    spend(command_time);
    const std::string_view whole = command;
    if (command.starts_with('N')) {
        command.remove_prefix(std::min(command.find_first_not_of("N-0123456789 "), command.size()));
    }
    command = command.substr(0, command.find('*'));
    if (run_pen_macro(command)) return;
    std::string_view words = command.substr(command.empty() ? 0 : 1);
    const int code = static_cast<int>(std::clamp(take_word_value(words).value_or(-1), -1.0, 1e4));
    const bool known = (command.starts_with('G') && run_g(code, words)) ||
                       (command.starts_with('M') && run_m(code, words));
    if (known) return;
    reply(fmt::format("echo:Unknown command: \"{}\"\n", command.empty() ? whole : command));
}

bool Board::run_g(int code, std::string_view words) {
    switch (code) {
        case 0:
        case 1:
            if (!stopped_) line_to(destination(words));
            return true;
        case 2:
        case 3:
            if (has_arcs_ && !stopped_) arc_to(destination(words), words, code == 2);
            return has_arcs_;
        case 4:
            drain();
            spend(from_seconds(std::max(
                0.0, parameter(words, 'S').value_or(parameter(words, 'P').value_or(0) / 1000))));
            return true;
        case 20: unit_ = mm_per_inch; return true;
        case 21: unit_ = 1; return true;
        case 28: home(words, parameter(words, 'R').value_or(homing_clearance)); return true;
        case 29:
            if (!has_probe_) return false;
            drain();
            spend(1min);
            return true;
        case 90: relative_ = false; return true;
        case 91: relative_ = true; return true;
        case 92:
            for (std::size_t i = 0; i < 3; ++i) {
                const double change =
                    parameter(words, axis_letter(i)).value_or(position_[i] / unit_) * unit_ -
                    position_[i];
                position_[i] += change;
                shift_[i] += change;
            }
            report_position();
            return true;
        default: return false;
    }
}

bool Board::run_m(int code, std::string_view words) {
    switch (code) {
        case 0:
        case 1:
            drain();
            then([this] { awaits_user_ = true; });
            return true;
        case 18:
        case 84:
        case 400: drain(); return true;
        case 17:
        case 104:
        case 105:
        case 108:
        case 117:
        case 140: return true;
        case 109:
        case 190: wait_for_heater(parameter(words, 'S').value_or(0)); return true;
        case 110:
            if (const auto number = parameter(words, 'N')) last_number_ = std::lround(*number);
            return true;
        case 114: report_position(); return true;
        case 115:
            reply(
                fmt::format("FIRMWARE_NAME:Marlin 2.1.2 (simulated) PROTOCOL_VERSION:1.0\n"
                            "Cap:EMERGENCY_PARSER:{:d}\nCap:ARCS:{:d}\n",
                            has_emergency_parser_, has_arcs_));
            return true;
        case 118: reply(std::string(trim(words)) + "\r\n"); return true;
        case 211:
            obeys_soft_endstops_ = parameter(words, 'S').value_or(obeys_soft_endstops_) != 0;
            if (!parameter(words, 'S')) report_soft_endstops();
            return true;
        case 410:
            if (has_emergency_parser_) return true;
            quick_stop();
            spend(1s);  // It throws moves away for this long.
            return true;
        case 503: report_settings(); return true;
        case 999: stopped_ = false; return true;
        default: return run_output(code, words) || run_setting(code, words);
    }
}

bool Board::run_output(int code, std::string_view words) {
    const auto change = output_change(code, parameter(words, 'S').value_or(255));
    if (!change) return false;
    if (code <= 9) drain();  // The others do not wait for the moves before them.
    if (code == 280) {
        if (!parameter(words, 'P') || !parameter(words, 'S')) return true;
        if (const double index = *parameter(words, 'P'); index > servo_) {
            reply(fmt::format("Error:Servo {:.0f} out of range\n", index));
            return true;
        }
    }
    set_output(change->first, change->second);
    if (code == 280) spend(servo_delay_);
    return true;
}

bool Board::run_setting(int code, std::string_view words) {
    Drivetrain& drivetrain = motion_.drivetrain;
    const auto change = [&](char letter, double& value) {
        if (parameter(words, letter) > 0) value = std::max(1e-3, *parameter(words, letter));
    };
    if (code == 201 || code == 203) {
        Axes& limits = code == 201 ? drivetrain.acceleration : drivetrain.top_speed;
        for (std::size_t i = 0; i < 3; ++i) change(axis_letter(i), limits[i]);
    } else if (code == 204) {
        change('S', drivetrain.path_acceleration);
        change('T', drivetrain.path_acceleration);
    } else if (code == 205) {
        change('J', drivetrain.junction_deviation);
    } else {
        return false;
    }
    return true;
}

Axes Board::destination(std::string_view words) {
    if (parameter(words, 'F') > 0) speed_ = std::max(1.0, *parameter(words, 'F')) * unit_ / 60;
    Axes target = position_;
    for (std::size_t i = 0; i < 3; ++i) {
        const std::optional<double> value = parameter(words, axis_letter(i));
        if (value) target[i] = *value * unit_ + (relative_ ? position_[i] : 0);
    }
    return target;
}

/// On an axis that has been homed, soft endstops cut a move short without a word.
void Board::line_to(Axes target) {
    const Axes min{soft_endstops_.min.x, soft_endstops_.min.y, 0};
    const Axes max{soft_endstops_.max.x, soft_endstops_.max.y, top_z};
    for (std::size_t i = 0; i < 3; ++i) {
        if (!obeys_soft_endstops_ || !homed_[i]) continue;
        target[i] = std::clamp(target[i], min[i] + shift_[i], max[i] + shift_[i]);
    }
    move({target[0] - shift_[0], target[1] - shift_[1], target[2] - shift_[2]}, speed_,
         planning_time);
    then([this, target] { position_ = target; });
}

void Board::arc_to(const Axes& target, std::string_view words, bool clockwise) {
    constexpr double turn = 2 * std::numbers::pi;
    const Axes origin = position_;
    const Point from{origin[0], origin[1]};
    const Point to{target[0], target[1]};
    Point offset =
        Point{parameter(words, 'I').value_or(0), parameter(words, 'J').value_or(0)} * unit_;
    if (const std::optional<double> r = parameter(words, 'R')) {
        const Point half = (to - from) / 2;
        const double height = std::sqrt(std::max(0.0, *r * *r * unit_ * unit_ - dot(half, half)));
        offset = half + unit(perpendicular(half)) * (clockwise != (*r < 0) ? -height : height);
    }
    if (offset == Point{}) return reply("Error:G2/G3 bad parameters\n");
    const Point end = to - from - offset;
    double sweep = std::atan2(cross(-offset, end), dot(-offset, end));
    if (from == to) sweep = 0;
    if (clockwise ? sweep >= 0 : sweep <= 0) sweep += clockwise ? -turn : turn;

    // At least 72 chords to the circle, each from 0.1 to 1 mm long.
    const double length = norm(offset) * std::abs(sweep);
    const double wanted = std::max(std::ceil(length), std::ceil(72 * std::abs(sweep) / turn));
    const int count = static_cast<int>(std::min({wanted, length / 0.1, 65535.0}));
    for (int i = 1; i < count; ++i) {
        const double share = static_cast<double>(i) / count;
        const Point point = from + offset - offset * std::cos(sweep * share) -
                            perpendicular(offset) * std::sin(sweep * share);
        line_to({point.x, point.y, origin[2] + (target[2] - origin[2]) * share});
    }
    line_to(target);
}

/// The heater takes half a minute.
void Board::wait_for_heater(double target) {
    constexpr int seconds = 30;
    constexpr double room = 25;
    if (target <= room) return;
    awaits_heater_ = true;
    for (int second = 0; second < seconds; ++second) {
        reply(fmt::format(" T:{:.2f} /{:.2f} @:127 W:?\n",
                          room + (target - room) * second / seconds, target));
        spend(1s);
    }
    then([this] { awaits_heater_ = false; });
}

/// Where the last move that was taken will end, not where the carriage is.
void Board::report_position() {
    then([this] {
        const Axes& steps = motion_.drivetrain.steps_per_mm;
        say(fmt::format(
            "X:{:.2f} Y:{:.2f} Z:{:.2f} E:0.00 Count X:{:.0f} Y:{:.0f} Z:{:.0f}\n", position_[0],
            position_[1], position_[2], (position_[0] - shift_[0]) * steps[0],
            (position_[1] - shift_[1]) * steps[1], (position_[2] - shift_[2]) * steps[2]));
    });
}

void Board::report_settings() {
    const Drivetrain& drivetrain = motion_.drivetrain;
    const auto axes = [](std::string_view title, int code, const Axes& values, double extruder) {
        return fmt::format("echo:; {}:\necho:  M{} X{:.2f} Y{:.2f} Z{:.2f} E{:.2f}\n", title, code,
                           values[0], values[1], values[2], extruder);
    };
    reply("echo:; Linear Units:\necho:  G21 ; (mm)\n" +
          axes("Steps per unit", 92, drivetrain.steps_per_mm, 500) +
          axes("Max feedrates (units/s)", 203, drivetrain.top_speed, 25) +
          axes("Max Acceleration (units/s2)", 201, drivetrain.acceleration, 10000) +
          fmt::format("echo:; Acceleration (units/s2) (P<print-accel> R<retract-accel> "
                      "T<travel-accel>):\necho:  M204 P3000.00 R3000.00 T{:.2f}\n"
                      "echo:  M205 B20000.00 S0.00 T0.00 J{:.2f}\n",
                      drivetrain.path_acceleration, drivetrain.junction_deviation));
}

void Board::report_soft_endstops() {
    const auto corner = [&](Point place) {
        return fmt::format("X{:.2f} Y{:.2f}", place.x + shift_[0], place.y + shift_[1]);
    };
    reply(fmt::format("  M211 {}\n  Min:  {} Z0.00   Max:  {} Z200.00\n",
                      obeys_soft_endstops_ ? "S1 ; ON" : "S0 ; OFF", corner(soft_endstops_.min),
                      corner(soft_endstops_.max)));
}

}  // namespace plotline::sim::marlin

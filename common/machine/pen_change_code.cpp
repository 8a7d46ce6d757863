#include "common/machine/pen_change_code.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <set>

#include "common/base/text.hpp"

namespace plotline {
namespace {

/// A line in lower case, without its comments and spaces. A message for the display is nothing.
std::string command_in(std::string_view line) {
    std::string command;
    bool in_brackets = false;
    for (const char c : to_lower(line.substr(0, line.find(';')))) {
        in_brackets = in_brackets || c == '(';
        if (!in_brackets && c != ' ' && c != '\t') command += c;
        in_brackets = in_brackets && c != ')';
    }
    return command.starts_with("m117") ? "" : command;
}

using LineWords = std::multimap<char, double>;

LineWords words_in(std::string_view line) {
    LineWords words;
    const std::string command = command_in(line);
    for (std::string_view rest = command; !rest.empty() && is_letter(rest.front());) {
        const std::size_t end = std::min(rest.find_first_not_of("+-.0123456789", 1), rest.size());
        const std::optional<double> value = parse_number(rest.substr(1, end - 1));
        if (!value) break;
        words.emplace(rest.front(), *value);
        rest.remove_prefix(end);
    }
    return words;
}

bool holds_any(const LineWords& words, char letter, const std::set<double>& values) {
    return std::ranges::any_of(words, [&](const auto& word) {
        return word.first == letter && values.contains(word.second);
    });
}

bool waits_for_person(std::string_view line, const GcodeSettings& gcode) {
    const std::string command = command_in(line);
    if (!command.empty() && !is_letter(command.front()) && command.front() != '$') {
        return true;  // For the program that sends the file, as "@pause" is.
    }
    if (command == "pause") return true;  // Klipper's M0.
    const LineWords words = words_in(filled_in({std::string(line)}, "{number}", "1").front());
    const bool knows_m6 = gcode.firmware == GcodeSettings::Firmware::fluidnc ||
                          gcode.firmware == GcodeSettings::Firmware::grblhal;
    return holds_any(words, 'm', {0, 1, 25, 125, 226, 600, 601}) ||
           (!knows_m6 && holds_any(words, 'm', {6}));
}

/// Follows G-code in millimetres until it counts from somewhere that the profile does not know.
class CodeTracer {
public:
    explicit CodeTracer(const Machine& machine) : machine_(machine) {}

    void follow(const std::string& line) {
        using enum Routine::Step::Kind;
        words_ = words_in(line);
        if (has_g({10, 20, 55, 56, 57, 58, 59, 92})) is_lost_ = true;
        if (has_g({90, 91})) is_relative_ = has_g({91});
        if (has_g({0, 1, 2, 3})) is_rapid_ = has_g({0}) && machine_.family != Family::marlin;
        feed_ = word('f').value_or(feed_);
        const GcodeSettings& lift = machine_.gcode;
        const auto is_in = [&](const GcodeSettings::Code& code) {
            return std::ranges::find(code, line) != code.end();
        };
        if (is_in(lift.pen_up) != is_in(lift.pen_down)) {
            steps.push_back({is_in(lift.pen_up) ? up : down});
        } else if (has_g({4})) {
            const double p = word('p').value_or(0) / (machine_.family == Family::marlin ? 1000 : 1);
            steps.push_back({.kind = wait, .seconds = std::max(0.0, word('s').value_or(p))});
        } else if (is_lost_ || has_g({28, 30, 38.2, 53})) {
            x_ = y_ = z_ = std::nullopt;
        } else if (!words_.contains('m')) {
            follow_move();
        }
    }

    std::vector<Routine::Step> steps;

private:
    void follow_move() {
        using enum Routine::Step::Kind;
        const double speed = is_rapid_ ? 0 : std::max(0.0, feed_ / 60);
        const bool moves_x = advance(x_, 'x');
        const bool moves_y = advance(y_, 'y');
        if ((moves_x || moves_y) && x_ && y_) {
            steps.push_back({move, machine_.travel.to_bed()(Point{*x_, *y_}), speed});
        }
        if (advance(z_, 'z') && z_ && machine_.gcode.lift == GcodeSettings::Lift::z) {
            steps.push_back({.kind = height, .speed = speed, .height = *z_});
        }
    }

    bool advance(std::optional<double>& axis, char letter) const {
        const std::optional<double> value = word(letter);
        if (!value) return false;
        if (!is_relative_) axis = 0;
        if (axis) *axis += *value;
        return true;
    }

    [[nodiscard]] bool has_g(const std::set<double>& codes) const {
        return holds_any(words_, 'g', codes);
    }

    [[nodiscard]] std::optional<double> word(char letter) const {
        const auto found = words_.find(letter);
        return found == words_.end() ? std::nullopt : std::optional(found->second);
    }

    const Machine& machine_;
    LineWords words_;
    std::optional<double> x_, y_;
    std::optional<double> z_ = machine_.pen.up;
    double feed_ = 0;
    bool is_rapid_ = true;
    bool is_relative_ = false;
    bool is_lost_ = false;
};

}  // namespace

bool changes_pens_itself(const GcodeSettings& gcode) {
    const auto waits = [&](const std::string& line) { return waits_for_person(line, gcode); };
    const auto is_numbered = [](const std::string& line) {
        return command_in(line).find("{number}") != std::string::npos;
    };
    return std::ranges::none_of(gcode.pen_change, waits) &&
           std::ranges::any_of(gcode.pen_change, is_numbered);
}

std::string waiting_line(const GcodeSettings& gcode) {
    for (const std::string& line : gcode.pen_change) {
        std::string bare(trim(std::string_view(line).substr(0, line.find_first_of(";("))));
        const bool is_for_a_pen =
            bare.find('{') != std::string::npos || holds_any(words_in(bare), 'm', {6});
        if (waits_for_person(bare, gcode) && !is_for_a_pen) return bare;
    }
    return "M0";
}

Routine traced(GcodeSettings::Code code, int number, const Machine& machine) {
    code = filled_in(std::move(code), "{number}", std::to_string(number));
    CodeTracer tracer(machine);
    for (const std::string& line : code) tracer.follow(line);
    return {std::move(tracer.steps), std::move(code)};
}

HandChange hand_change(const Machine& machine, int number) {
    GcodeSettings::Code before;
    GcodeSettings::Code after;
    bool has_waited = false;
    for (const std::string& line : machine.gcode.pen_change) {
        if (waits_for_person(line, machine.gcode)) {
            has_waited = true;
        } else if (!command_in(line).empty()) {
            (has_waited ? after : before).push_back(line);
        }
    }
    return {traced(before, number, machine), traced(after, number, machine)};
}

GcodeSettings::Code filled_in(GcodeSettings::Code code, std::string_view placeholder,
                              const std::string& value) {
    for (std::string& line : code) {
        for (std::size_t at = 0; (at = line.find(placeholder, at)) != std::string::npos;) {
            line.replace(at, placeholder.size(), value);
            at += value.size();
        }
    }
    return code;
}

}  // namespace plotline

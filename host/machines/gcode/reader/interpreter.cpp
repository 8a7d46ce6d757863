#include "host/machines/gcode/reader/interpreter.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/base/cancellation.hpp"
#include "common/base/error.hpp"
#include "common/base/progress.hpp"
#include "common/base/text.hpp"

namespace plotline::machines::gcode {
namespace {

using Kind = Step::Kind;

constexpr double full_power = 255;
constexpr double hopping = 0.25;  // The level of a pen that is lifted only a little.

std::string capitals(std::string_view text) {
    std::string result(text);
    for (char& c : result) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
    return result;
}

std::optional<double> number_after(std::string_view text, std::string_view prefix) {
    const std::size_t at = text.find(prefix);
    if (at == std::string_view::npos) return std::nullopt;
    text = trim(text.substr(at + prefix.size()));
    return take_number(text);
}

/// Dwells, modes and outputs that plotline knows say nothing of the pen by being in its code.
bool is_common_code(std::string_view bare) {
    Words words;
    if (words.parse(bare)) {
        const std::optional<double> code = number_after(capitals(bare.substr(0, 5)), "M");
        return code == 117 || code == 118;
    }
    const auto is_plain_m = [](int code) { return code <= 90 || code == 4000; };
    const auto is_plain_g = [](int code) { return code <= 50 || (code >= 170 && code <= 940); };
    return std::ranges::all_of(words.m, is_plain_m) && std::ranges::all_of(words.g, is_plain_g) &&
           !words.has('T');
}

/// The level of PenOutput::own_lines that the line stands for.
std::optional<double> own_level(std::string_view bare, const GcodeSettings& gcode) {
    if (gcode.lift != GcodeSettings::Lift::custom) return std::nullopt;
    const bool lifts = holds_line(gcode.pen_up, bare);
    const bool lowers = holds_line(gcode.pen_down, bare);
    if (lifts && lowers) return std::nullopt;
    if ((!lifts && !lowers && !holds_line(gcode.pen_clear, bare)) || is_common_code(bare)) {
        return std::nullopt;
    }
    return lowers ? 1 : lifts ? 0 : hopping;
}

/// The same for PenOutput::macro, from a name such as PEN_UP or PenDown.
std::optional<double> macro_level(std::string name) {
    std::erase(name, '_');
    if (name == "PENUP" || name == "RAISEPEN" || name == "LIFTPEN") return 0;
    if (name == "PENCLEAR" || name == "PENHOP") return hopping;
    if (name == "PENDOWN" || name == "LOWERPEN") return 1;
    return std::nullopt;
}

}  // namespace

const Step* Interpreter::next() {
    while (steps_taken_ == steps_.size()) {
        cancellation_point();
        // A profile's few lines of G-code are read here too, and are no stage of the work.
        constexpr std::size_t lines_between_reports = 4096;
        if ((place_.line + 1) % lines_between_reports == 0) {
            ProgressStage::reach(text_.size() - place_.rest.size(), text_.size());
        }
        const std::optional<std::string_view> line = next_line();
        if (!line) return nullptr;
        steps_.clear();
        steps_taken_ = 0;
        read_line(*line);
    }
    return &steps_[steps_taken_++];
}

void Interpreter::reject(const std::string& cause, const std::string& remedy) const {
    throw InputError(fmt::format("{}:{}: {}", printable(name_), place_.line, cause), remedy);
}

void Interpreter::read_line(std::string_view line) {
    constexpr std::string_view pen_prefix = "; pen ";
    constexpr std::string_view layer_prefix = "; layer: ";
    if (line.starts_with(pen_prefix)) {
        pen_comment_ = line.substr(pen_prefix.size());
        layer_comment_ = {};
    }
    if (line.starts_with(layer_prefix)) layer_comment_ = line.substr(layer_prefix.size());

    const std::string_view bare = bare_line(line, bare_);
    if (bare.empty() || read_whole_line_command(bare)) return;
    if (const std::optional<std::string> unread = words_.parse(bare)) {
        const std::optional<double> first = number_after(capitals(bare), "M");
        if ((bare[0] == 'M' || bare[0] == 'm') && (first == 0 || first == 1)) {
            add(Kind::stop);  // What follows is a message for Marlin's display.
            return;
        }
        reject(fmt::format("\"{}\" is not G-code that plotline can read", printable(*unread)),
               "each word must be a letter, used once in its line, and a number below ten "
               "million; variables and expressions are not read");
    }
    const std::optional<int> immediate = set_modes();
    run_outputs();
    if (immediate) run_immediate(*immediate);
    if (!immediate || immediate == 40) run_motion();
    run_flow();
    run_calls();
}

/// `$` commands, macros and most M codes fill their line, with words of their own.
bool Interpreter::read_whole_line_command(std::string_view bare) {
    const std::optional<double> own = own_level(bare, machine_->gcode);
    const bool is_m =
        (bare[0] == 'M' || bare[0] == 'm') && (bare.size() < 2 || !is_letter(bare[1]));
    if (!own && !is_m && bare[0] != '$') return read_macro(bare);
    const std::string text = capitals(bare);
    const double code = is_m ? number_after(text, "M").value_or(0) : 0;
    if (!own && is_m && (code <= 9 || code == 30 || code == 98 || code == 99)) return false;
    if (text.starts_with("$J=")) reject("a jog cannot be part of a plot", "use G0 or G1");
    if (code == 82 || code == 83) relative_extruder_ = code == 83;

    const std::optional<double> level = number_after(text, is_m ? "S" : "ANGLE=");
    // M300 is a beep if it has a duration, and with S255 it switches its servo off.
    const bool turns_servo = !is_m || (code == 280 && level >= 0) || (code == 340 && level > 0) ||
                             (code == 300 && level < full_power && !number_after(text, "P"));
    if (text == "$H") {
        go_home(text);
    } else if (level && turns_servo) {
        add_command(is_m ? text : std::string(bare), PenOutput::servo, *level);
    } else if (code == 106 || code == 107) {
        add_command(text, PenOutput::fan, code == 107 ? 0 : level.value_or(full_power));
    } else if (code == 42 || (code >= 62 && code <= 65)) {
        add_command(text, PenOutput::pin,
                    code == 42 ? level.value_or(0) : code == 62 || code == 64);
    } else if (own) {
        add_command(std::string(bare), PenOutput::own_lines, *own);
    } else {
        add_command(code == 117 || code == 118 ? 'M' + std::string(bare.substr(1)) : text);
    }
    return true;
}

/// Its words keep their case, which matters to Klipper.
bool Interpreter::read_macro(std::string_view bare) {
    if (bare.size() < 2 || !is_letter(bare[0]) || !(is_letter(bare[1]) || bare[1] == '_')) {
        return false;
    }
    const std::string text = capitals(bare);
    const std::string name = text.substr(0, text.find(' '));
    if (const std::optional<double> level = macro_level(name)) {
        add_command(std::string(bare), PenOutput::macro, *level);
    } else if (const std::optional<double> angle = number_after(text, "ANGLE=")) {
        add_command(std::string(bare), PenOutput::servo, *angle);
    } else if (name == "PAUSE") {
        add(Kind::stop);  // Klipper's M0.
    } else if (name.find('_') != std::string::npos || is_in_profile(bare, machine_->gcode)) {
        add_command(std::string(bare));
    } else {
        return false;
    }
    return true;
}

void Interpreter::run_outputs() {
    const int spindle_before = spindle_;
    const std::optional<double> power_before = power_;
    const bool dwells = std::find(words_.g.begin(), words_.g.end(), 40) != words_.g.end();
    if (words_.has('S') && (!dwells || words_.has('P'))) power_ = words_['S'];
    if (words_['S'] < 0 && words_.has('S')) reject("S is negative", "give a number from 0 up");
    bool spindle_named = false;
    for (const int code : words_.m) {
        if (code >= 30 && code <= 50) {
            spindle_ = code;
            spindle_named = true;
        } else if (code >= 70 && code <= 90) {
            add_command(fmt::format("M{}", code / 10), PenOutput::coolant, code == 90 ? 0 : 1);
        } else if (code > 90 && code != 300 && code != 980 && code != 990) {
            add_command("M" + decimal(code / 10.0, 1));
        }
    }
    if (spindle_ == 50) {
        if (spindle_named) add_command("M5", PenOutput::spindle, 0);
    } else if (spindle_ != spindle_before || power_ != power_before || spindle_named) {
        add_command(fmt::format("M{}{}", spindle_ / 10, power_ ? " S" + decimal(*power_, 3) : ""),
                    PenOutput::spindle, power_.value_or(full_power));
    }
}

void Interpreter::run_flow() {
    if (const std::optional<double> word = words_['T']) {
        const int tool = static_cast<int>(*word);
        if (std::exchange(tool_, tool) != tool) add(Kind::stop);
    }
    for (const int code : words_.m) {
        const bool optional_stop = code == 10 && machine_->family != Family::grbl;
        if (code == 0 || code == 60 || optional_stop) add(Kind::stop);
        if (code != 20 && code != 300) continue;
        if (spindle_ != 50) add_command("M5", PenOutput::spindle, 0);
        end_program();
    }
}

void Interpreter::add_command(std::string text, std::optional<PenOutput> output, double level) {
    Step& step = add(Kind::command);
    step.text = std::move(text);
    step.output = output;
    step.level = level;
}

Step& Interpreter::add(Kind kind) {
    return steps_.emplace_back(Step{kind, place_.line, Line{here(), here()}});
}

}  // namespace plotline::machines::gcode

#include "host/machines/gcode/reader/interpreter.hpp"

#include <fmt/core.h>

#include "common/base/cancellation.hpp"
#include "common/base/error.hpp"
#include "common/base/text.hpp"

namespace plotline::machines::gcode {
namespace {

using Kind = Step::Kind;

constexpr double full_power = 255;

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

bool holds_line(const GcodeSettings::Code& code, const std::string& text) {
    std::string storage;
    return std::any_of(code.begin(), code.end(), [&](const std::string& line) {
        return capitals(bare_line(line, storage)) == text;
    });
}

}  // namespace

const Step* Interpreter::next() {
    while (steps_taken_ == steps_.size()) {
        cancellation_point();
        if (rest_.empty()) return nullptr;
        steps_.clear();
        steps_taken_ = 0;
        const std::string_view line = rest_.substr(0, rest_.find('\n'));
        rest_.remove_prefix(std::min(line.size() + 1, rest_.size()));
        ++line_;
        read_line(line);
    }
    return &steps_[steps_taken_++];
}

void Interpreter::reject(const std::string& cause, const std::string& remedy) const {
    throw InputError(fmt::format("{}:{}: {}", printable(name_), line_, cause), remedy);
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
    if (!foreign_axis_ && words_.any_of("EABCUVW")) foreign_axis_ = line_;
    const std::optional<int> immediate = set_modes();
    run_outputs();
    if (immediate) run_immediate(*immediate);
    if (!immediate || immediate == 40) run_motion();
    run_flow();
}

/// `$` commands, macros and most M codes fill their line, with words of their own.
bool Interpreter::read_whole_line_command(std::string_view bare) {
    const bool is_macro = bare.size() > 2 && is_letter(bare[0]) && is_letter(bare[1]) &&
                          (bare.substr(0, bare.find(' ')).find('_') != std::string_view::npos ||
                           holds_line(machine_->gcode.pen_up, capitals(bare)) ||
                           holds_line(machine_->gcode.pen_down, capitals(bare)));
    if (bare[0] != '$' && bare[0] != 'M' && bare[0] != 'm' && !is_macro) return false;
    const std::string text = capitals(bare);
    const double code = text[0] == 'M' ? number_after(text, "M").value_or(0) : 0;
    if (text[0] == 'M' && !is_macro && (code <= 9 || code == 30)) return false;
    if (text.starts_with("$J=")) reject("a jog cannot be part of a plot", "use G0 or G1");

    const std::optional<double> level = number_after(text, is_macro ? "ANGLE=" : "S");
    if (text == "$H") {
        go_home(text);
    } else if (level && (is_macro || code == 280 || code == 300)) {
        add_command(text, PenOutput::servo, *level);
    } else if (code == 106 || code == 107) {
        add_command(text, PenOutput::fan, code == 107 ? 0 : level.value_or(full_power));
    } else if (code == 42 || (code >= 62 && code <= 65)) {
        add_command(text, PenOutput::pin,
                    code == 42 ? level.value_or(0) : code == 62 || code == 64);
    } else if (const bool down = holds_line(machine_->gcode.pen_down, text);
               down != holds_line(machine_->gcode.pen_up, text)) {
        add_command(text, PenOutput::own_lines, down ? 1 : 0);
    } else {
        add_command(code == 117 || code == 118 ? 'M' + std::string(bare.substr(1)) : text);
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
        } else if (code > 90 && code != 300) {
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
        std::string storage;
        for (const std::string_view line : split(std::exchange(rest_, {}), '\n')) {
            if (!bare_line(line, storage).empty()) guess("the program ends here, before the file");
        }
    }
}

void Interpreter::add_command(std::string text, std::optional<PenOutput> output, double level) {
    Step& step = add(Kind::command);
    step.text = std::move(text);
    step.output = output;
    step.level = level;
}

Step& Interpreter::add(Kind kind) {
    return steps_.emplace_back(Step{kind, line_, Line{here(), here()}});
}

}  // namespace plotline::machines::gcode

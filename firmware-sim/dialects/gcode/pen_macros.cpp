#include "firmware-sim/dialects/gcode/pen_macros.hpp"

#include "common/base/text.hpp"
#include "firmware-sim/dialects/gcode/words.hpp"

namespace plotline::sim {
namespace {

/// As little as any firmware keeps of a line.
std::string squeezed(std::string_view line) {
    std::string text = to_lower(line.substr(0, line.find_first_of(";(")));
    std::erase_if(text, [](char c) { return c == ' ' || c == '\t' || c == '/'; });
    return text;
}

std::optional<double> code_number(std::string_view line, char letter) {
    if (!line.starts_with(letter)) return std::nullopt;
    line.remove_prefix(1);
    return take_word_value(line);
}

/// Waits are left to the firmware.
std::set<std::string> lines_that_act(const GcodeSettings::Code& code) {
    std::set<std::string> lines;
    for (const std::string& text : code) {
        const std::string line = squeezed(text);
        if (!line.empty() && code_number(line, 'g') != 4 && line != "m400") lines.insert(line);
    }
    return lines;
}

}  // namespace

PenMacros::PenMacros(const Machine& machine) : up_(machine.pen.up), down_(machine.pen.down) {
    const std::set<std::string> up = lines_that_act(machine.gcode.pen_up);
    const std::set<std::string> down = lines_that_act(machine.gcode.pen_down);
    for (const std::string& line : down) {
        if (!up.contains(line)) levels_[line] = 1;
    }
    for (const std::string& line : up) {
        if (!down.contains(line)) {
            levels_[line] = 0;
            find_height_in(line, down);
        } else if (!code_number(line, 'g') && !code_number(line, 'm')) {
            shared_.insert(line);
        }
    }
}

void PenMacros::find_height_in(const std::string& up, const std::set<std::string>& down) {
    const std::string height = decimal(up_, 3);
    for (std::size_t at = 0; (at = up.find(height, at)) != std::string::npos; ++at) {
        const Pattern pattern{up.substr(0, at), up.substr(at + height.size())};
        if (down.contains(pattern.before + decimal(down_, 3) + pattern.after)) {
            any_height_ = pattern;
        }
    }
}

std::optional<double> PenMacros::level_after(std::string_view line) const {
    const std::string text = squeezed(line);
    if (const auto found = levels_.find(text); found != levels_.end()) return found->second;
    if (!any_height_ || !text.starts_with(any_height_->before)) return std::nullopt;
    std::string_view rest = std::string_view(text).substr(any_height_->before.size());
    const std::optional<double> height = take_word_value(rest);
    if (!height || rest != any_height_->after) return std::nullopt;
    return (*height - up_) / (down_ - up_);
}

bool PenMacros::is_shared(std::string_view line) const {
    return shared_.contains(squeezed(line));
}

}  // namespace plotline::sim

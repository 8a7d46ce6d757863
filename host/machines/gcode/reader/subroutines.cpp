// The interpreter's way through the text: line by line, into M98 subroutines and back, to the end.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "common/base/cancellation.hpp"
#include "common/base/text.hpp"
#include "host/machines/gcode/reader/interpreter.hpp"

namespace plotline::machines::gcode {
namespace {

std::string_view take_line(std::string_view& text) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    return line;
}

bool is_label(const Words& words) {
    return words.has('O') && words.g.empty() && words.m.empty();
}

bool has_m(const Words& words, int code) {
    return std::ranges::find(words.m, code) != words.m.end();
}

}  // namespace

std::optional<std::string_view> Interpreter::next_line() {
    constexpr std::size_t most_called_lines = 1'000'000;
    constexpr std::size_t usual_line = 100;
    if (place_.rest.empty() && !calls_.empty()) {
        place_ = calls_.back().caller;
        reject("the subroutine that this line calls has no end", "end it with M99");
    }
    if (place_.rest.empty()) return std::nullopt;
    const std::string_view line = take_line(place_.rest);
    ++place_.line;
    if (!calls_.empty()) called_lines_ += 1 + line.size() / usual_line;
    if (called_lines_ > most_called_lines) {
        place_ = calls_.front().caller;
        reject("the subroutines run to more than a million lines",
               "repeat them less often, or split the file");
    }
    return line;
}

const std::map<double, Interpreter::Subroutine>& Interpreter::subroutines() {
    if (subroutines_) return *subroutines_;
    std::map<double, Subroutine> found;
    std::vector<double> called;
    Subroutine* open = nullptr;
    std::string storage;
    Words words;
    for (Place place{text_}; !place.rest.empty();) {
        cancellation_point();
        const std::string_view bare = bare_line(take_line(place.rest), storage);
        ++place.line;
        if (bare.find_first_of("OoMm") == std::string_view::npos || words.parse(bare)) continue;
        if (is_label(words)) {
            open = &found.try_emplace(*words['O'], Subroutine{place}).first->second;
        }
        if (has_m(words, 980) && words.has('P')) called.push_back(*words['P']);
        if (has_m(words, 990) && open != nullptr) std::exchange(open, nullptr)->after = place;
    }
    // Any other O word only numbers the program.
    std::ranges::sort(called);
    std::erase_if(found,
                  [&](const auto& one) { return !std::ranges::binary_search(called, one.first); });
    subroutines_ = std::make_shared<const std::map<double, Subroutine>>(std::move(found));
    return *subroutines_;
}

void Interpreter::run_calls() {
    if (is_label(words_) && calls_.empty()) {
        const auto defined = subroutines().find(*words_['O']);
        if (defined != subroutines().end() && defined->second.after &&
            defined->second.body.line == place_.line) {
            place_ = *defined->second.after;
        }
    }
    if (has_m(words_, 980)) call();
    if (!has_m(words_, 990)) return;
    if (calls_.empty()) {
        guess("M99 would repeat the program for ever; it is run once");
        place_.rest = {};
    } else if (--calls_.back().runs_left > 0) {
        place_ = calls_.back().body;
    } else {
        place_ = calls_.back().caller;
        calls_.pop_back();
    }
}

void Interpreter::call() {
    constexpr std::size_t deepest = 10;
    if (!words_.has('P')) reject("M98 names no subroutine", "give its number, as in M98 P100");
    const auto found = subroutines().find(*words_['P']);
    if (found == subroutines().end()) {
        reject(fmt::format("the file has no subroutine O{}", decimal(*words_['P'], 3)),
               "add it to the file; if the machine keeps it to move the pen, put this line in the "
               "profile's gcode.pen_up or gcode.pen_down");
    }
    if (calls_.size() == deepest) {
        reject("subroutines are nested more than 10 deep", "check that none calls itself");
    }
    const long runs = std::lround(words_['L'].value_or(1));
    if (runs <= 0) return;
    calls_.push_back({place_, found->second.body, runs});
    place_ = found->second.body;
}

void Interpreter::end_program() {
    calls_.clear();
    std::string storage;
    Words words;
    while (!place_.rest.empty()) {
        if (words.parse(bare_line(take_line(place_.rest), storage))) continue;
        if (is_label(words) && subroutines().contains(*words['O'])) break;
        if (!words.any_of("XY")) continue;
        guess("the program ends here, before the file");
        break;
    }
    place_.rest = {};
}

}  // namespace plotline::machines::gcode

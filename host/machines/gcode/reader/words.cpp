#include "host/machines/gcode/reader/words.hpp"

#include <algorithm>
#include <cmath>

#include "common/base/text.hpp"

namespace plotline::machines::gcode {
namespace {

constexpr std::string_view digits = "0123456789";

bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

/// G-code has no exponents, but scripts print 1e-05 all the same. A capital E is another word.
std::size_t number_length(std::string_view text) {
    std::size_t end = text.starts_with('-') || text.starts_with('+') ? 1 : 0;
    while (end < text.size() && (is_digit(text[end]) || text[end] == '.')) ++end;
    const std::string_view rest = text.substr(end);
    if (rest.size() > 2 && (rest.starts_with("e-") || rest.starts_with("e+")) &&
        is_digit(rest[2])) {
        const std::size_t after = std::min(rest.find_first_not_of(digits, 2), rest.size());
        if (!rest.substr(after).starts_with('.')) end += after;
    }
    return end;
}

}  // namespace

std::string_view bare_line(std::string_view line, std::string& storage) {
    storage.clear();
    int depth = 0;
    for (const char c : line) {
        if (c == ')' && depth > 0) {
            --depth;
        } else if (c == '(') {
            ++depth;
        } else if (depth == 0) {
            if (c == ';' || c == '*' || c == '%') break;
            storage += static_cast<unsigned char>(c) < ' ' ? ' ' : c;
        }
    }
    std::string_view bare = trim(storage);
    if (bare.starts_with('/')) bare = trim(bare.substr(1));
    if (bare.size() > 1 && (bare[0] == 'N' || bare[0] == 'n') && is_digit(bare[1])) {
        bare = trim(bare.substr(std::min(bare.find_first_not_of(digits, 1), bare.size())));
    }
    return bare;
}

bool holds_line(const GcodeSettings::Code& code, std::string_view bare) {
    std::string storage;
    return std::ranges::any_of(code, [&](const std::string& line) {
        const std::string_view known = bare_line(line, storage);
        return known.size() == bare.size() && to_lower(known) == to_lower(bare);
    });
}

bool is_in_profile(std::string_view bare, const GcodeSettings& gcode) {
    return std::ranges::any_of(std::array{&gcode.pen_up, &gcode.pen_down, &gcode.pen_clear,
                                          &gcode.start, &gcode.end, &gcode.pen_change},
                               [&](const auto* code) { return holds_line(*code, bare); });
}

std::optional<std::string> Words::parse(std::string_view bare) {
    constexpr double largest = 1e7;
    constexpr std::size_t longest_excerpt = 20;
    g.clear();
    m.clear();
    present_ = flags_ = 0;
    packed_.clear();
    std::copy_if(bare.begin(), bare.end(), std::back_inserter(packed_),
                 [](char c) { return c != ' '; });
    for (std::string_view rest = packed_; !rest.empty();) {
        const char first = rest.front();
        const char letter =
            first >= 'a' && first <= 'z' ? static_cast<char>(first - 'a' + 'A') : first;
        const std::string_view number = rest.substr(1, number_length(rest.substr(1)));
        const std::optional<double> value =
            parse_number(number.substr(number.starts_with('+') ? 1 : 0));
        if (is_letter(letter) && number.empty() && takes_flags()) {
            flags_ |= 1U << (letter - 'A');
            rest.remove_prefix(1);
            continue;
        }
        if (letter < 'A' || letter > 'Z' || !value || std::abs(*value) > largest || has(letter)) {
            return std::string(rest.substr(0, longest_excerpt));
        }
        if (letter == 'G' || letter == 'M') {
            (letter == 'G' ? g : m).push_back(static_cast<int>(std::lround(*value * 10)));
        } else {
            values_[letter - 'A'] = *value;
            present_ |= 1U << (letter - 'A');
        }
        rest.remove_prefix(1 + number.size());
    }
    return std::nullopt;
}

/// In a move, a letter without its number is a mistake. After M0 it is the start of a message.
bool Words::takes_flags() const {
    if (g.empty()) return !m.empty() && m.back() >= 30 && m.back() <= 50;
    return g.back() >= 260 && g.back() < 380;
}

std::optional<char> Words::any_of(std::string_view letters) const {
    for (const char letter : letters) {
        if (has(letter)) return letter;
    }
    return std::nullopt;
}

double dwell_seconds(const Words& words, Family family) {
    const double unit = family == Family::marlin ? 0.001 : 1;
    return std::max(0.0, words.has('P') ? *words['P'] * unit : words['S'].value_or(0));
}

}  // namespace plotline::machines::gcode

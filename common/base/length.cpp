#include "common/base/length.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "common/base/error.hpp"
#include "common/base/text.hpp"

namespace plotline {
namespace {

/// Refuses "1,500", which is one and a half in Berlin and fifteen hundred in Boston.
std::string with_decimal_point(std::string_view typed) {
    std::string text = to_lower(trim(typed));
    const std::size_t comma = text.find(',');
    if (comma == std::string::npos) return text;
    const std::size_t digits_end =
        std::min(text.find_first_not_of("0123456789", comma + 1), text.size());
    if (digits_end - comma == 4 && parse_number(text.substr(0, comma)).value_or(0) != 0) {
        throw UsageError(fmt::format("the comma in \"{}\" could mean two things", printable(typed)),
                         "write a decimal point, and no thousands separator");
    }
    text[comma] = '.';
    return text;
}

}  // namespace

double parse_length(std::string_view text) {
    static const std::map<std::string_view, double> millimetres_in{
        {"", 1},      {"mm", 1},      {"cm", 10},        {"m", 1000},       {"in", 25.4},
        {"\"", 25.4}, {"inch", 25.4}, {"pt", 25.4 / 72}, {"px", 25.4 / 96},
    };
    const std::string plain = with_decimal_point(text);
    std::string_view rest = plain;
    const std::optional<double> number = take_number(rest);
    constexpr std::string_view no_break_space = "\xc2\xa0";
    if (rest.starts_with(no_break_space)) rest.remove_prefix(no_break_space.size());
    const auto unit = millimetres_in.find(trim(rest));
    if (!number || unit == millimetres_in.end()) {
        throw UsageError(fmt::format("\"{}\" is not a length", printable(text)),
                         "write a number and a unit (mm, cm, m, in, pt or px), as in 1.5mm");
    }
    if (std::abs(*number * unit->second) > longest_length) {
        throw UsageError(fmt::format("\"{}\" is too long", printable(text)),
                         "give a length of at most " + format_length(longest_length));
    }
    return *number * unit->second;
}

double parse_typed_number(std::string_view text) {
    if (const auto number = parse_number(with_decimal_point(text))) return *number;
    throw UsageError(fmt::format("\"{}\" is not a number", printable(text)),
                     "write digits without a unit, as in 1.5");
}

std::string format_size(double width, double height) {
    return fmt::format("{} x {} mm", decimal(width, 1), decimal(height, 1));
}

std::string format_length(double millimetres) {
    return std::abs(millimetres) < 1000 ? decimal(millimetres, 1) + " mm"
                                        : decimal(millimetres / 1000, 2) + " m";
}

}  // namespace plotline

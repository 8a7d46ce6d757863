#include "host/pipeline/sheet_options.hpp"

#include <fmt/core.h>

#include <cmath>
#include <string>
#include <utility>

#include "common/base/length.hpp"
#include "common/base/text.hpp"

namespace plotline {
namespace {

/// The two sides of "3x2" or "3 × 2", or else the whole text.
std::vector<std::string> sides_of(std::string_view text) {
    const std::string typed = to_lower(text);
    for (const std::string_view times : {"x", "×"}) {
        std::size_t at = typed.find(times);
        if (at != std::string::npos && at > 0 && typed[at - 1] == 'p') {
            at = typed.find(times, at + 1);
        }
        if (at != std::string::npos) return {typed.substr(0, at), typed.substr(at + times.size())};
    }
    return {typed};
}

}  // namespace

std::size_t parse_count(std::string_view text, std::size_t most) {
    const double number = parse_typed_number(trim(text));
    if (number >= 1 && number <= static_cast<double>(most) && number == std::floor(number)) {
        return static_cast<std::size_t>(number);
    }
    throw UsageError(
        fmt::format("\"{}\" is {}", printable(text),
                    number == std::floor(number) ? "out of range" : "not a whole number"),
        fmt::format("give a whole number from 1 to {}", most));
}

std::vector<NumberRange> parse_ranges(std::string_view text) {
    constexpr std::size_t highest = 1'000'000;
    if (to_lower(trim(text)) == "all") return {{}};
    std::vector<NumberRange> ranges;
    try {
        for (const std::string_view part : split(text, ',')) {
            const std::size_t dash = part.find('-');
            NumberRange& range = ranges.emplace_back();
            range.first = parse_count(part.substr(0, dash), highest);
            const auto end = dash == std::string_view::npos ? part : trim(part.substr(dash + 1));
            if (!end.empty()) range.last = parse_count(end, highest);
            if (range.last.value_or(highest) < range.first) {
                throw UsageError(fmt::format("\"{}\" runs backwards", printable(part)));
            }
        }
        if (ranges.empty()) throw UsageError("no number was given");
    } catch (const UsageError& error) {
        throw UsageError(error.what(), "count from 1, and write such as 2, 1,3-5 or all");
    }
    return ranges;
}

double parse_seconds(std::string_view text) {
    constexpr double longest = 24 * 3600;
    const auto refusal = [&] {
        return UsageError(fmt::format("\"{}\" is not a time from 0 s to 24 h", printable(text)),
                          "write seconds, as in 30, or such as 2min or 1h");
    };
    const std::string typed = to_lower(trim(text));
    const std::size_t unit_at = typed.find_last_of("0123456789") + 1;
    if (unit_at == 0) throw refusal();
    constexpr std::pair<std::string_view, double> units[] = {{"", 1},   {"s", 1},    {"sec", 1},
                                                             {"m", 60}, {"min", 60}, {"h", 3600}};
    for (const auto& [unit, size] : units) {
        if (trim(std::string_view(typed).substr(unit_at)) != unit) continue;
        const double seconds = parse_typed_number(typed.substr(0, unit_at)) * size;
        if (seconds >= 0 && seconds <= longest) return seconds;
    }
    throw refusal();
}

void set_grid(place::Options& options, std::string_view text) {
    constexpr std::size_t most_in_a_row = 1000;
    const std::vector<std::string> sides = sides_of(text);
    if (sides.size() != 2) {
        throw UsageError(fmt::format("\"{}\" is not a grid", printable(text)),
                         "write the columns and the rows, as in 3x2");
    }
    const std::size_t columns = parse_count(sides[0], most_in_a_row);
    options.rows = parse_count(sides[1], most_in_a_row);
    options.columns = columns;
}

Point parse_gap(std::string_view text) {
    std::vector<std::string> sides = sides_of(text);
    // As in a paper size, one unit may serve both.
    if (sides.size() == 2 && parse_number(trim(sides[0]))) {
        sides[0] += sides[1].substr(sides[1].find_last_of("0123456789") + 1);
    }
    const Point gap{parse_length(sides.front()), parse_length(sides.back())};
    if (gap.x >= 0 && gap.y >= 0) return gap;
    throw UsageError(fmt::format("\"{}\" is less than nothing", printable(text)),
                     "give 0 or more, as in 5mm, or across and down, as in 5x10mm");
}

void set_pages(Options& options, std::string_view text) {
    std::vector<NumberRange> pages = parse_ranges(text);
    options.read.page.reset();
    if (pages.size() == 1 && pages[0].last == pages[0].first) {
        options.read.page = pages[0].first;
        pages.clear();
    }
    options.sheets.pages = std::move(pages);
}

}  // namespace plotline

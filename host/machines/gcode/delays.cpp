#include "host/machines/gcode/delays.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/base/text.hpp"
#include "host/machines/gcode/reader/words.hpp"

namespace plotline::machines::gcode {
namespace {

struct Word {
    std::size_t begin, end;
};

/// The first word with a letter of `letters` and one of `numbers`. Marlin takes one command from
/// the head of a line, and the rest may be any text.
std::optional<Word> find_command(std::string_view line, Family family, std::string_view letters,
                                 std::initializer_list<double> numbers) {
    if (line.starts_with('$')) return std::nullopt;
    for (std::size_t at = line.find_first_of(letters); at != std::string_view::npos;
         at = line.find_first_of(letters, at + 1)) {
        if (family == Family::marlin && at > 0) break;
        const std::size_t first = std::min(line.find_first_not_of(' ', at + 1), line.size());
        const std::size_t end = std::min(line.find_first_not_of("0123456789.", first), line.size());
        const std::optional<double> number = parse_number(line.substr(first, end - first));
        if (std::find(numbers.begin(), numbers.end(), number) != numbers.end()) {
            return Word{at, end};
        }
    }
    return std::nullopt;
}

std::string_view comment_in(std::string_view line) {
    const std::size_t at = line.find_first_of(";(");
    if (at == std::string_view::npos) return {};
    const std::string_view rest = line.substr(at + 1);
    return trim(line[at] == '(' ? rest.substr(0, rest.find(')')) : rest);
}

}  // namespace

Delay delay_of(std::string_view line, Family family) {
    using enum Delay::Kind;
    constexpr double minute = 60;
    constexpr double hour = 60 * minute;
    const auto has = [&](std::string_view letters, std::initializer_list<double> numbers) {
        return find_command(line, family, letters, numbers).has_value();
    };
    if (line.starts_with("$H") || line.starts_with("$h")) return {homing, 3 * minute};
    if (has("Gg", {4})) {
        Words words;
        return words.parse(line) ? Delay{} : Delay{dwell, dwell_seconds(words, family)};
    }
    // On GRBL, G28 is a plain move, and a probe is seen to move.
    if (family != Family::marlin) return {};
    if (has("Gg", {28})) return {homing, 3 * minute};
    if (has("Gg", {29, 30, 33, 34, 35, 38.2, 38.3, 425}) || has("Mm", {48})) return {probing, hour};
    if (has("Mm", {109, 116, 190, 191, 303})) return {heating, hour};
    if (has("Mm", {125, 226, 600, 701, 702})) return {user, 24 * hour};
    return {};
}

std::string_view describe(Delay::Kind kind) {
    switch (kind) {
        case Delay::Kind::dwell: return "waiting out a dwell";
        case Delay::Kind::homing: return "homing";
        case Delay::Kind::probing: return "probing";
        case Delay::Kind::heating: return "waiting for a heater";
        case Delay::Kind::user: return "waiting for a button or a switch of its own";
        default: return "busy";
    }
}

std::optional<Prompt> prompt_in(std::string_view line, Family family) {
    if (line.find_first_of("Mm") == std::string_view::npos) return std::nullopt;
    std::string storage;
    const std::string_view bare = bare_line(line, storage);
    const bool marlin = family == Family::marlin;
    const std::optional<Word> stop =
        marlin ? find_command(bare, family, "Mm", {0, 1}) : find_command(bare, family, "Mm", {0});
    if (!stop) return std::nullopt;

    Prompt prompt;
    std::string_view text = trim(bare.substr(stop->end));
    if (marlin) {
        const std::string_view first = text.substr(0, text.find(' '));
        Words limit;
        if (first.size() > 1 && !limit.parse(first) && limit.any_of("PS")) {
            const double seconds = dwell_seconds(limit, family);
            if (seconds > 0) prompt.seconds = seconds;
            text = trim(text.substr(first.size()));
        }
    } else {
        prompt.command = trim(fmt::format("{}{}", bare.substr(0, stop->begin), text));
        text = {};
    }
    if (text.empty()) text = comment_in(line);
    prompt.message = text.empty() ? fmt::format("Waiting at the profile's {}.",
                                                bare.substr(stop->begin, stop->end - stop->begin))
                                  : fmt::format("The profile says: {}", printable(text));
    return prompt;
}

}  // namespace plotline::machines::gcode

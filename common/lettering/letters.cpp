// The Hershey Fonts were originally created by Dr. A. V. Hershey while working at the U. S.
// National Bureau of Standards. The format of the font data was originally created by James Hurt,
// Cognition, Inc.
#include "common/lettering/letters.hpp"

#include <array>
#include <string>

#include "common/base/embedded.hpp"
#include "common/base/text.hpp"

namespace plotline::lettering {

std::span<const EmbeddedFile> hershey_files();

namespace {

/// Each number is a letter, counted from 'R'. The first pair is the margins; " R" lifts the pen.
Letter parse_hershey_glyph(std::string_view pairs) {
    constexpr double baseline = 9;
    constexpr double cap_height = 21;
    const double left = pairs[0] - 'R';
    Letter glyph{{{}}, (pairs[1] - pairs[0]) / cap_height};
    for (std::size_t i = 2; i + 1 < pairs.size(); i += 2) {
        if (pairs[i] == ' ') {
            glyph.strokes.emplace_back();
        } else {
            glyph.strokes.back().push_back(
                Point{pairs[i] - 'R' - left, baseline - (pairs[i + 1] - 'R')} / cap_height);
        }
    }
    std::erase(glyph.strokes, Polyline{});
    return glyph;
}

/// A file has a line for each glyph, from the space onwards in the order of ASCII.
std::optional<Letter> hershey_glyph(std::string_view name, char32_t character) {
    constexpr std::size_t heading = 8;
    for (const EmbeddedFile& file : hershey_files()) {
        if (file.name != std::string(name) + ".jhf") continue;
        return parse_hershey_glyph(split(file.bytes, '\n').at(character - ' ').substr(heading));
    }
    return std::nullopt;
}

}  // namespace

std::optional<Letter> letter(char32_t character, Face face) {
    // The Greek face has its alphabet, in order, where the others have the Latin one.
    constexpr std::u32string_view upper = U"ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ";
    constexpr std::u32string_view lower = U"αβγδεζηθικλμνξοπρστυφχψω";
    for (const auto& [letters, first] : {std::pair(upper, U'A'), std::pair(lower, U'a')}) {
        const std::size_t index = letters.find(character);
        if (index != letters.npos) {
            return hershey_glyph("greeks", first + static_cast<char32_t>(index));
        }
    }
    if (character < ' ' || character > '~') return std::nullopt;
    constexpr std::array files{"rowmans", "rowmand", "timesr",  "timesrb",
                               "timesi",  "timesib", "scripts", "gothiceng"};
    return hershey_glyph(files.at(static_cast<std::size_t>(face)), character);
}

}  // namespace plotline::lettering

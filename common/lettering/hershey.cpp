// The Hershey Fonts were originally created by Dr. A. V. Hershey while working at the U. S.
// National Bureau of Standards. The format of the font data was originally created by James Hurt,
// Cognition, Inc.
#include <array>
#include <map>
#include <string>

#include "common/base/embedded.hpp"
#include "common/base/text.hpp"
#include "common/lettering/sketch.hpp"

namespace plotline::lettering {

std::span<const EmbeddedFile> hershey_files();

namespace {

/// Each number is a letter, counted from 'R'. The first pair is the margins; " R" lifts the pen.
Letter parse_hershey_glyph(std::string_view pairs) {
    constexpr double baseline = 9;
    const double left = pairs[0] - 'R';
    Letter glyph{{Polyline{}}, static_cast<double>(pairs[1] - pairs[0])};
    for (std::size_t i = 2; i + 1 < pairs.size(); i += 2) {
        if (pairs[i] == ' ') {
            glyph.strokes.emplace_back();
        } else {
            glyph.strokes.back().push_back(
                {pairs[i] - 'R' - left, baseline - (pairs[i + 1] - 'R')});
        }
    }
    std::erase(glyph.strokes, Polyline{});
    return scaled(glyph, 1 / cap_height);
}

/// A line for each glyph, from the space onwards in the order of ASCII.
std::vector<Letter> parse_hershey_file(std::string_view text) {
    constexpr std::size_t heading = 8;
    std::vector<Letter> glyphs;
    for (const std::string_view row : split(text, '\n')) {
        if (row.size() >= heading + 2) glyphs.push_back(parse_hershey_glyph(row.substr(heading)));
    }
    // The punctuation of one face floats above its baseline.
    const double lift = bounds(glyphs.at('.' - ' ')).min.y;
    for (const char stop : {'.', ',', ':', ';'}) {
        glyphs.at(stop - ' ') = moved(glyphs.at(stop - ' '), {0, -lift});
    }
    return glyphs;
}

const Letter& hershey_glyph(std::string_view file, char32_t ascii) {
    static const auto files = [] {
        std::map<std::string_view, std::vector<Letter>> parsed;
        for (const auto& [name, bytes] : hershey_files()) {
            parsed[name.substr(0, name.find('.'))] = parse_hershey_file(bytes);
        }
        return parsed;
    }();
    return files.at(file).at(ascii - ' ');
}

std::optional<Letter> hershey_letter(std::string_view file, char32_t character) {
    // The Greek face has its alphabet, in order, where the others have the Latin one.
    constexpr std::u32string_view upper = U"ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ";
    constexpr std::u32string_view lower = U"αβγδεζηθικλμνξοπρστυφχψω";
    for (const auto& [letters, first] : {std::pair(upper, U'A'), std::pair(lower, U'a')}) {
        const std::size_t index = letters.find(character);
        if (index != letters.npos) {
            return hershey_glyph("greeks", first + static_cast<char32_t>(index));
        }
    }
    // In the places of these, the files have a minus sign, an arrow and a quotation mark.
    if (character == '-' || character == '^' || character == '`') return std::nullopt;
    if (character < ' ' || character > '~') return std::nullopt;
    return hershey_glyph(file, character);
}

}  // namespace

Alphabet built_in(Face face) {
    const auto from = [](std::string_view file) {
        return [file](char32_t character) { return hershey_letter(file, character); };
    };
    constexpr double italic = 2.0 / 7;
    switch (face) {
        case Face::sans: break;
        case Face::sans_bold: return {.find = from("rowmand"), .stem_lines = 2, .bold = true};
        case Face::serif: return {.find = from("timesr"), .stem_lines = 2};
        case Face::serif_bold: return {.find = from("timesrb"), .stem_lines = 3, .bold = true};
        case Face::serif_italic: return {.find = from("timesi"), .slant = italic, .stem_lines = 2};
        case Face::serif_bold_italic:
            return {.find = from("timesib"), .slant = italic, .stem_lines = 3, .bold = true};
        case Face::script:
            return {.find = from("scripts"), .slant = 1.0 / 3, .ornate = true, .cursive = true};
        case Face::blackletter:
            return {.find = from("gothiceng"), .stem_lines = 3, .bold = true, .ornate = true};
    }
    return {.find = from("rowmans")};
}

}  // namespace plotline::lettering

// Turns a run of characters into glyphs. Lengths are in ems, X right and Y down from the baseline.
#pragma once

#include <map>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "host/model/drawing.hpp"

namespace plotline::font {

enum class Direction { left_to_right, right_to_left, top_to_bottom };

struct Request {
    std::vector<std::string> families;  ///< In order of preference.
    int weight = 400;
    bool italic = false;
    bool ligatures = true;
    Direction direction = Direction::left_to_right;
};

struct Metrics {
    double ascent = 0.8;
    double descent = 0.2;
    double x_height = 0.5;
    double em_ascent = 0.8;  ///< How much of the em lies above the baseline.
};

struct Glyph {
    std::size_t character = 0;          ///< The first that it stands for, as an index in the run.
    std::span<const Contour> contours;  ///< They last as long as the library.
    double advance = 0;
    Point offset;
    bool missing = false;       ///< No font has the character, so it leaves a gap.
    std::string_view stand_in;  ///< The font that it is from, if that is not the one asked for.
};

struct Run {
    /// From left to right, or from the top down. The glyphs of a column are offset from its middle.
    std::vector<Glyph> glyphs;
    Metrics metrics;
};

/// Turns glyphs that were set in a row into a column, for a font that has no metrics for one.
void stack(std::span<Glyph> glyphs, const Metrics& metrics);

class Library {
public:
    virtual ~Library() = default;

    [[nodiscard]] virtual Run shape(std::u32string_view text, const Request& request) = 0;
};

/// A font of single lines, from a file.
struct StrokeFont {
    struct Outline {
        std::vector<Contour> contours;
        double advance = 0;
    };

    std::string name;
    Metrics metrics;
    std::map<std::u32string, Outline, std::less<>> glyphs;  ///< A ligature has several characters.
    std::map<std::pair<char32_t, char32_t>, double> kerning;  ///< How much closer a pair is set.
};

/// The installed fonts, whose glyphs are closed outlines.
[[nodiscard]] std::unique_ptr<Library> system_fonts();

/// The fonts of Allen Hershey, compiled in, whose glyphs are single lines.
[[nodiscard]] std::unique_ptr<Library> hershey_fonts();

/// One font, whatever is asked for. What it lacks is built from its letters, or else is Hershey's.
[[nodiscard]] std::unique_ptr<Library> only(StrokeFont font);

}  // namespace plotline::font

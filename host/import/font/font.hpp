// Turns a run of characters into glyphs. Lengths are in ems, X right and Y down from the baseline.
#pragma once

#include <memory>
#include <set>
#include <string>
#include <vector>

#include "host/model/drawing.hpp"

namespace plotline::font {

struct Request {
    std::vector<std::string> families;  ///< In order of preference.
    int weight = 400;
    bool italic = false;
    bool ligatures = true;
};

struct Metrics {
    double ascent = 0.8;
    double descent = 0.2;
    double x_height = 0.5;
};

struct Glyph {
    std::size_t character = 0;          ///< The first that it stands for, as an index in the run.
    std::span<const Contour> contours;  ///< They last as long as the library.
    double advance = 0;
    Point offset;
    bool missing = false;  ///< No font has the character, so it leaves a gap.
};

struct Run {
    std::vector<Glyph> glyphs;  ///< From left to right.
    Metrics metrics;
};

class Library {
public:
    /// The family that was wanted, and the one that was used.
    using Substitutions = std::set<std::pair<std::string, std::string>>;

    virtual ~Library() = default;

    [[nodiscard]] virtual Run shape(std::u32string_view text, const Request& request) = 0;
    [[nodiscard]] virtual Substitutions substitutions() const { return {}; }
};

/// The installed fonts, whose glyphs are closed outlines.
[[nodiscard]] std::unique_ptr<Library> system_fonts();

/// The fonts of Allen Hershey, compiled in, whose glyphs are single lines.
[[nodiscard]] std::unique_ptr<Library> hershey_fonts();

}  // namespace plotline::font

// Single-line letters. Lengths are in cap heights, X right and Y up from the start of the letter's
// baseline.
#pragma once

#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include "common/geometry/point.hpp"

namespace plotline::lettering {

enum class Face {
    sans,
    sans_bold,
    serif,
    serif_bold,
    serif_italic,
    serif_bold_italic,
    script,
    blackletter,
};

using Polyline = std::vector<Point>;

struct Letter {
    std::vector<Polyline> strokes;
    double advance = 0;  ///< To the start of the next letter.
};

/// The letters that a font has of its own, and how to draw others so that they match.
struct Alphabet {
    std::function<std::optional<Letter>(char32_t)> find;
    double slant = 0;      ///< How far a stem leans to the right for each unit of height.
    int stem_lines = 1;    ///< Side by side.
    bool bold = false;     ///< Even the thin parts are doubled.
    bool ornate = false;   ///< Its capitals are too fanciful to cut up.
    bool cursive = false;  ///< Its small letters join.
};

[[nodiscard]] Alphabet built_in(Face face);

/// How many characters make the first letter of non-empty `text`: one, and any combining accents.
[[nodiscard]] std::size_t cluster_size(std::u32string_view text);

/// The alphabet's own letter, or else one that is built from its others. Nothing if it cannot be.
[[nodiscard]] std::optional<Letter> letter(std::u32string_view cluster, const Alphabet& alphabet);
[[nodiscard]] std::optional<Letter> letter(char32_t character, Face face = Face::sans);

}  // namespace plotline::lettering

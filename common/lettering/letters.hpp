// The built-in single-line letters. Lengths are in cap heights, X right and Y up from the start of
// the letter's baseline.
#pragma once

#include <optional>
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

/// Nothing for a character that the fonts lack.
[[nodiscard]] std::optional<Letter> letter(char32_t character, Face face = Face::sans);

}  // namespace plotline::lettering

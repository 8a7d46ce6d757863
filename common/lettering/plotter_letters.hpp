// The single-line letters, fitted to the fixed cells and the character sets of HP's plotters.
#pragma once

#include <optional>
#include <vector>

#include "common/lettering/letters.hpp"

namespace plotline::lettering {

/// A capital fills a box of 1 by 1. This is the distance to the next letter and the next line.
inline constexpr Point plotter_cell{1.5, 2};

struct PlotterLetter {
    std::vector<Polyline> strokes;
    bool is_accent = false;  ///< It is drawn over the letter before it, and takes no cell.
};

/// Nothing for a character that the fonts lack.
[[nodiscard]] std::optional<PlotterLetter> plotter_letter(char32_t character);

/// For a byte of a label, in the set that CS or CA has numbered. From 128 up it is HP's Roman-8.
[[nodiscard]] std::optional<PlotterLetter> plotter_letter(int set, unsigned char byte);

}  // namespace plotline::lettering

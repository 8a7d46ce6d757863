// Single-line text at a size where a Hershey unit is a millimetre.
#pragma once

#include "tests/support/drawings.hpp"

namespace plotline::test {

inline Traced lettered(const std::string& body) {
    return trace_file(svg_page("<g font-size='30' font-family='sans-serif'>" + body + "</g>"), {},
                      {.text = read::SvgOptions::Text::stroke});
}

/// An "I" is one line, 21 high, in a cell 8 wide. A space is 16 wide.
inline std::vector<Point> letter_i(double x, double baseline) {
    return {{x + 4, baseline}, {x + 4, baseline - 21}};
}

}  // namespace plotline::test

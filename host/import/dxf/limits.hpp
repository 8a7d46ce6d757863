// How much a file may ask for. docs/reference/dxf.md lists these.
#pragma once

#include "host/import/report.hpp"

namespace plotline::dxf {

using read::Limit;
using read::LineNumber;
using read::Report;

namespace limits {

inline constexpr Limit groups{32'000'000, "values"};
inline constexpr Limit text_bytes{65'535, "bytes in one value"};
inline constexpr Limit names{200'000, "layers, blocks or styles"};
inline constexpr Limit depth{100, "blocks inside one another"};
inline constexpr Limit entities{5'000'000, "entities, with their copies in blocks"};
inline constexpr Limit copied_groups{100'000'000, "values, with their copies in blocks"};
inline constexpr Limit segments{8'000'000, "lines and curves"};
inline constexpr Limit characters{2'000'000, "characters of text"};
inline constexpr Limit one_text{250'000, "characters in one text"};
inline constexpr Limit steps{200'000'000, "steps of working out splines, hatches and dashes"};

/// Past these a file is not refused: a hatch becomes a fill, and a dashed line a solid one.
inline constexpr double pattern_lines = 200'000;  ///< In one hatch.
inline constexpr double dashes = 20'000;          ///< Along one curve.
inline constexpr double all_pattern_lines = 2'000'000;
inline constexpr double all_dashes = 2'000'000;

inline constexpr int spline_degree = 25;

/// In millimetres from the origin. Further out, a double cannot hold a micrometre.
inline constexpr double coordinate = 1e12;

}  // namespace limits
}  // namespace plotline::dxf

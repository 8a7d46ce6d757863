// How much a file may ask for. Each is far above real drawings; docs/reference/svg.md lists them.
#pragma once

#include "host/import/report.hpp"

namespace plotline::svg {

using read::Limit;
using read::LineNumber;
using read::Report;

namespace limits {

inline constexpr Limit elements{4'000'000, "elements"};
inline constexpr Limit attributes{24'000'000, "attributes"};
inline constexpr Limit names{100'000, "different element and attribute names"};
inline constexpr Limit depth{2'000, "levels of nesting"};
inline constexpr Limit entities{10'000, "entities"};
inline constexpr Limit entity_bytes{32 << 20U, "bytes of text from entities"};
inline constexpr Limit copies{2'000'000, "copies of elements, made by references"};
inline constexpr Limit copied_bytes{100 << 20U, "bytes of attributes in copies of elements"};
inline constexpr Limit nested_effects{50'000, "markers, clips and masks inside others"};
inline constexpr Limit segments{4'000'000, "lines and curves"};
inline constexpr Limit dashes{2'000'000, "dashes"};
inline constexpr Limit characters{200'000, "characters of text"};
inline constexpr Limit flow_steps{5'000'000, "steps of fitting text into shapes"};
inline constexpr Limit style_bytes{8 << 20U, "bytes of style sheets, embedded fonts aside"};
inline constexpr Limit computed_bytes{32 << 20U,
                                      "bytes of values made by variables and animations"};
inline constexpr Limit pages{1'000, "pages"};
inline constexpr Limit variables{4'000'000, "settings of CSS variables"};
inline constexpr Limit selector_steps{50'000'000, "steps of matching CSS selectors"};

/// Past these a pattern is not refused, but drawn as its mean tone.
inline constexpr double tiles = 100'000;        ///< In one shape.
inline constexpr double merged_tiles = 10'000;  ///< The same, where their fills must be united.
inline constexpr double pattern_segments = 1'000'000;  ///< In the whole file.

/// In millimetres from the page's corner.
inline constexpr double coordinate = 1e9;

}  // namespace limits
}  // namespace plotline::svg

// The values of the options about sheets, as people write them. Each throws UsageError.
#pragma once

#include <string_view>
#include <vector>

#include "plotline/options.hpp"

namespace plotline {

/// A whole number from 1 to `most`.
[[nodiscard]] std::size_t parse_count(std::string_view text, std::size_t most);

/// From such as "2", "1,3-5", "4-" or "all".
[[nodiscard]] std::vector<NumberRange> parse_ranges(std::string_view text);

/// From such as "30", "30s", "2min" or "1h".
[[nodiscard]] double parse_seconds(std::string_view text);

/// From "3x2": columns, then rows.
void set_grid(place::Options& options, std::string_view text);

/// From one length, or from one across and one down, as in "5x10mm".
[[nodiscard]] Point parse_gap(std::string_view text);

void set_pages(Options& options, std::string_view text);

}  // namespace plotline

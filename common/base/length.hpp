// Lengths as people type them, and as plotline states them.
#pragma once

#include <string>
#include <string_view>

namespace plotline {

inline constexpr double longest_length = 1e7;  // mm

/// In millimetres, from such as "10", "1,5mm", "0.5 IN" or "2m". Throws UsageError.
[[nodiscard]] double parse_length(std::string_view text);

/// A number with a decimal point or comma. Throws UsageError.
[[nodiscard]] double parse_typed_number(std::string_view text);

/// Such as "210 x 297 mm".
[[nodiscard]] std::string format_size(double width, double height);

/// Such as "35.2 mm" or "12.41 m".
[[nodiscard]] std::string format_length(double millimetres);

}  // namespace plotline

// Small text helpers that ignore the locale.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace plotline {

[[nodiscard]] constexpr bool is_letter(char c) {
    return (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z');
}

[[nodiscard]] std::string_view trim(std::string_view text);
[[nodiscard]] std::string to_lower(std::string_view text);
[[nodiscard]] std::vector<std::string_view> split(std::string_view text, char separator);
[[nodiscard]] std::string join(std::span<const std::string> parts, std::string_view separator);

/// Takes a finite decimal number off the front of `text`, or leaves `text` as it was.
[[nodiscard]] std::optional<double> take_number(std::string_view& text);

/// The number that is the whole of `text`.
[[nodiscard]] std::optional<double> parse_number(std::string_view text);

/// At most `places` decimals: no trailing zeros, no exponent, never "-0".
[[nodiscard]] std::string decimal(double value, int places);

/// "1 stroke", "2 strokes".
[[nodiscard]] std::string counted(std::size_t count, std::string_view noun);

/// Makes a name from a file or a device safe to show: control characters and bytes that are not
/// UTF-8 become '?', so that they cannot drive a terminal or break JSON.
[[nodiscard]] std::string printable(std::string_view text);

/// The candidate that `typed` is most likely a misspelling of.
[[nodiscard]] std::optional<std::string> closest(std::string_view typed,
                                                 std::span<const std::string> candidates);

/// The `count` candidates that are most like `typed`, however little that is. The best is first.
[[nodiscard]] std::vector<std::string> closest_few(std::string_view typed,
                                                   std::vector<std::string> candidates,
                                                   std::size_t count);

}  // namespace plotline

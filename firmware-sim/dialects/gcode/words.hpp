// Reads the letters and numbers of a line, as firmware does.
#pragma once

#include <optional>
#include <string_view>

namespace plotline::sim {

/// Takes digits with an optional sign and point off the front of `text`. There is no exponent.
[[nodiscard]] std::optional<double> take_word_value(std::string_view& text);

/// The number after the first `letter` that has one.
[[nodiscard]] std::optional<double> word_value(std::string_view line, char letter);

}  // namespace plotline::sim

// Unicode's bidirectional algorithm (annex 9), for text that mixes Hebrew or Arabic with the rest.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

namespace plotline::font {

/// Odd where text runs from right to left.
using BidiLevel = std::uint8_t;

/// For each character of one line.
[[nodiscard]] std::vector<BidiLevel> bidi_levels(std::u32string_view line, bool right_to_left);

/// The indices of things with these levels, from left to right.
[[nodiscard]] std::vector<std::size_t> visual_order(std::span<const BidiLevel> levels);

}  // namespace plotline::font

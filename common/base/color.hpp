// An opaque sRGB colour.
#pragma once

#include <compare>
#include <cstdint>
#include <string>

namespace plotline {

struct Color {
    std::uint8_t red = 0;
    std::uint8_t green = 0;
    std::uint8_t blue = 0;

    friend auto operator<=>(const Color&, const Color&) = default;
};

inline constexpr Color black{0, 0, 0};
inline constexpr Color white{255, 255, 255};

/// As "#rrggbb".
[[nodiscard]] std::string to_hex(Color color);

}  // namespace plotline

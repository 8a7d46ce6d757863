// Colours with opacity, and the ways in which people write them.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "common/base/color.hpp"

namespace plotline {

struct Paint {
    static constexpr std::uint8_t opaque = 255;

    Color color;
    std::uint8_t alpha = 0;  ///< Zero is no paint at all.

    [[nodiscard]] bool visible() const { return alpha > 0; }
    [[nodiscard]] double opacity() const { return alpha / 255.0; }

    friend bool operator==(Paint, Paint) = default;
};

/// Takes channels from 0 to 1, and clamps those that are not.
[[nodiscard]] Paint paint_of(double red, double green, double blue, double opacity);

/// With its opacity multiplied by `factor`, from 0 to 1.
[[nodiscard]] Paint faded(Paint paint, double factor);

/// What `paint` looks like on top of `below`.
[[nodiscard]] Color over(Paint paint, Color below);

/// From 0 for black to 1 for white.
[[nodiscard]] double lightness(Color color);

/// How different two colours look: 1 from black to white, and about 0.02 where it starts to show.
[[nodiscard]] double difference(Color first, Color second);

/// True if nobody would tell a line of one colour from a line of the other.
[[nodiscard]] bool look_alike(Color first, Color second);

/// Any colour of CSS: a name, #hex, rgb(), hsl(), hwb(), lab(), lch(), oklab(), oklch(), color().
[[nodiscard]] std::optional<Paint> parse_color(std::string_view text);

/// The colour with this CSS name, in lower case.
[[nodiscard]] std::optional<Color> color_named(std::string_view name);

/// The CSS name of exactly this colour, or else "#rrggbb".
[[nodiscard]] std::string name_of(Color color);

/// What someone would call a pen of this colour, such as "dark blue".
[[nodiscard]] std::string everyday_name_of(Color color);

}  // namespace plotline

// AutoCAD's colours, as they come out on white paper.
#pragma once

#include "common/base/color.hpp"
#include "host/import/dxf/groups.hpp"

namespace plotline::dxf {

inline constexpr int by_block = 0;
inline constexpr int by_layer = 256;

/// From 1 to 255. Colour 7, and any other number, is black.
[[nodiscard]] Color indexed_color(int index);

/// From 0xRRGGBB. The top byte is ignored.
[[nodiscard]] Color true_color(int bits);

/// What an entity's colour may refer to.
struct InheritedColors {
    Color of_layer = black;
    Color of_block = black;

    [[nodiscard]] Color indexed(int index) const;

    /// By a true colour, or else by an index.
    [[nodiscard]] Color of(const Fields& fields) const;
};

}  // namespace plotline::dxf

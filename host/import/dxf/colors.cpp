#include "host/import/dxf/colors.hpp"

#include <algorithm>
#include <cstdint>
#include <cstdlib>

namespace plotline::dxf {

Color true_color(int bits) {
    return {static_cast<std::uint8_t>(bits >> 16), static_cast<std::uint8_t>(bits >> 8),
            static_cast<std::uint8_t>(bits)};
}

Color indexed_color(int index) {
    constexpr int first_nine[] = {0xff0000, 0xffff00, 0x00ff00, 0x00ffff, 0x0000ff,
                                  0xff00ff, 0x000000, 0x808080, 0xc0c0c0};
    constexpr int greys[] = {0x333333, 0x5b5b5b, 0x848484, 0xadadad, 0xd6d6d6, 0xffffff};
    if (index < 1 || index > 255) return black;
    if (index < 10) return true_color(first_nine[index - 1]);
    if (index >= 250) return true_color(greys[index - 250]);

    // The rest are 24 hues in five shades, each of them full and then pale.
    constexpr int shades[] = {255, 165, 127, 76, 38};
    constexpr int hues = 24;
    const auto channel = [&](int strongest_hue) {
        const int away = std::abs(index / 10 - 1 - strongest_hue);
        const int quarters = std::clamp(8 - std::min(away, hues - away), 0, 4);
        const int eighths = index % 2 == 0 ? 2 * quarters : 4 + quarters;
        return static_cast<std::uint8_t>(shades[index % 10 / 2] * eighths / 8);
    };
    return {channel(0), channel(8), channel(16)};
}

Color InheritedColors::indexed(int index) const {
    if (index == by_layer) return of_layer;
    // A layer that is off keeps its colour, with a minus sign.
    return index == by_block ? of_block : indexed_color(std::abs(std::max(index, -by_layer)));
}

Color InheritedColors::of(const Fields& fields) const {
    constexpr int foreground = 7;
    const int index = fields.integer(62, by_layer);
    const int bits = fields.integer(420, -1);
    // QCAD and others write colour 7 together with the white that it is on their screen.
    const bool own = bits != -1 && (index != foreground || true_color(bits) != white);
    return own ? true_color(bits) : indexed(index);
}

}  // namespace plotline::dxf

#include "host/model/paint.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace plotline {
namespace {

std::uint8_t to_channel(double share) {
    return share > 0 ? static_cast<std::uint8_t>(std::lround(std::min(share, 1.0) * 255)) : 0;
}

/// Oklab is a space in which equal distances look about equally large. `darkest` is the share
/// of light that even black gives back.
std::array<double, 3> to_oklab(Color color, double darkest) {
    const auto linear = [&](std::uint8_t channel) {
        const double value = channel / 255.0;
        return std::lerp(darkest, 1.0,
                         value <= 0.04045 ? value / 12.92 : std::pow((value + 0.055) / 1.055, 2.4));
    };
    const double r = linear(color.red);
    const double g = linear(color.green);
    const double b = linear(color.blue);
    const double l = std::cbrt(0.4122214708 * r + 0.5363325363 * g + 0.0514459929 * b);
    const double m = std::cbrt(0.2119034982 * r + 0.6806995451 * g + 0.1073969566 * b);
    const double s = std::cbrt(0.0883024619 * r + 0.2817188376 * g + 0.6299787005 * b);
    return {0.2104542553 * l + 0.7936177850 * m - 0.0040720468 * s,
            1.9779984951 * l - 2.4285922050 * m + 0.4505937099 * s,
            0.0259040371 * l + 0.7827717662 * m - 0.8086757660 * s};
}

double oklab_distance(Color first, Color second, double darkest) {
    // Hue counts for more than lightness: a pale blue is nearer to blue than to yellow.
    constexpr double hue_weight = 2.5;
    const auto a = to_oklab(first, darkest);
    const auto b = to_oklab(second, darkest);
    return std::hypot(a[0] - b[0], hue_weight * (a[1] - b[1]), hue_weight * (a[2] - b[2]));
}

}  // namespace

Paint paint_of(double red, double green, double blue, double opacity) {
    return {{to_channel(red), to_channel(green), to_channel(blue)}, to_channel(opacity)};
}

Paint faded(Paint paint, double factor) {
    return factor == 1 ? paint : Paint{paint.color, to_channel(paint.opacity() * factor)};
}

Color over(Paint paint, Color below) {
    const auto mix = [&](std::uint8_t Color::*channel) {
        return to_channel(std::lerp(below.*channel, paint.color.*channel, paint.opacity()) / 255);
    };
    return {mix(&Color::red), mix(&Color::green), mix(&Color::blue)};
}

double lightness(Color color) {
    return (0.2126 * color.red + 0.7152 * color.green + 0.0722 * color.blue) / 255;
}

double difference(Color first, Color second) {
    return oklab_distance(first, second, 0);
}

bool look_alike(Color first, Color second) {
    // No ink is as dark as a screen, so the "rich blacks" of print programs are all black.
    constexpr double darkest_ink = 0.05;
    constexpr double unnoticed = 0.035;
    return oklab_distance(first, second, darkest_ink) < unnoticed;
}

}  // namespace plotline

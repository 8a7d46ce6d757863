// Reads the notations of CSS Color Module Level 4.
#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <numbers>

#include "common/base/text.hpp"
#include "host/model/paint.hpp"

namespace plotline {
namespace {

using Triple = std::array<double, 3>;

struct ColorArgument {
    double value = 0;
    bool percent = false;

    /// Where 100% stands for `whole`.
    [[nodiscard]] double of(double whole) const { return percent ? value / 100 * whole : value; }
};

std::optional<Paint> parse_hex_color(std::string_view digits) {
    const std::size_t size = digits.size();
    if (size != 3 && size != 4 && size != 6 && size != 8) return std::nullopt;
    const std::size_t each = size > 4 ? 2 : 1;
    std::array<std::uint8_t, 4> channels{0, 0, 0, Paint::opaque};
    for (std::size_t i = 0; i * each < size; ++i) {
        const char* first = digits.data() + i * each;
        if (std::from_chars(first, first + each, channels[i], 16).ptr != first + each) return {};
        if (each == 1) channels[i] *= 0x11;
    }
    return Paint{{channels[0], channels[1], channels[2]}, channels[3]};
}

/// Angles come back in degrees.
std::optional<ColorArgument> take_color_argument(std::string_view& text) {
    const auto take = [&](std::string_view word) {
        if (!text.starts_with(word)) return false;
        text.remove_prefix(word.size());
        return true;
    };
    if (take("none")) return ColorArgument{};
    const std::optional<double> number = take_number(text);
    if (!number) return std::nullopt;
    if (take("%")) return ColorArgument{*number, true};
    if (take("turn")) return ColorArgument{*number * 360};
    if (take("grad")) return ColorArgument{*number * 0.9};
    if (take("rad")) return ColorArgument{*number * 180 / std::numbers::pi};
    take("deg");
    return ColorArgument{*number};
}

Triple from_hsl(double hue, double saturation, double light) {
    light = std::clamp(light, 0.0, 1.0);
    const double reach = std::clamp(saturation, 0.0, 1.0) * std::min(light, 1 - light);
    const auto channel = [&](double phase) {
        const double k = std::fmod(phase + std::fmod(hue, 360) / 30 + 12, 12);
        return light - reach * std::clamp(std::min(k - 3, 9 - k), -1.0, 1.0);
    };
    return {channel(0), channel(8), channel(4)};
}

Triple from_hwb(double hue, double whiteness, double blackness) {
    const double sum = std::max(whiteness + blackness, 1.0);
    Triple rgb = from_hsl(hue, 1, 0.5);
    for (double& channel : rgb) {
        channel = (channel * (sum - whiteness - blackness) + whiteness) / sum;
    }
    return rgb;
}

Triple from_linear(Triple rgb) {
    for (double& c : rgb) c = c <= 0.0031308 ? 12.92 * c : 1.055 * std::pow(c, 1 / 2.4) - 0.055;
    return rgb;
}

Triple from_xyz(double x, double y, double z) {
    return from_linear({3.240970 * x - 1.537383 * y - 0.498611 * z,
                        -0.969244 * x + 1.875968 * y + 0.041555 * z,
                        0.055630 * x - 0.203977 * y + 1.056972 * z});
}

Triple from_xyz_d50(double x, double y, double z) {
    return from_linear({3.134136 * x - 1.617386 * y - 0.490662 * z,
                        -0.978795 * x + 1.916254 * y + 0.033443 * z,
                        0.071955 * x - 0.228977 * y + 1.405386 * z});
}

Triple from_lab(double light, double a, double b) {
    const auto expand = [](double f) { return f > 6.0 / 29 ? f * f * f : (116 * f - 16) / 903.3; };
    const double f = (light + 16) / 116;
    return from_xyz_d50(0.96430 * expand(f + a / 500), expand(f), 0.82510 * expand(f - b / 200));
}

Triple from_oklab(double light, double a, double b) {
    const double l = std::pow(light + 0.3963377774 * a + 0.2158037573 * b, 3);
    const double m = std::pow(light - 0.1055613458 * a - 0.0638541728 * b, 3);
    const double s = std::pow(light - 0.0894841775 * a - 1.2914855480 * b, 3);
    return from_linear({4.0767416621 * l - 3.3077115913 * m + 0.2309699292 * s,
                        -1.2684380046 * l + 2.6097574011 * m - 0.3413193965 * s,
                        -0.0041960863 * l - 0.7034186147 * m + 1.7076147010 * s});
}

/// `space` is a function's name, or the first argument of color().
std::optional<Triple> to_srgb(std::string_view space, const std::array<ColorArgument, 4>& given) {
    const auto& [a, b, c, alpha] = given;
    if (space == "rgb" || space == "rgba") {
        return Triple{a.of(255) / 255, b.of(255) / 255, c.of(255) / 255};
    }
    if (space == "hsl" || space == "hsla") return from_hsl(a.value, b.value / 100, c.value / 100);
    if (space == "hwb") return from_hwb(a.value, b.value / 100, c.value / 100);
    const double cosine = std::cos(c.value * std::numbers::pi / 180);
    const double sine = std::sin(c.value * std::numbers::pi / 180);
    if (space == "lab") return from_lab(a.of(100), b.of(125), c.of(125));
    if (space == "lch") return from_lab(a.of(100), b.of(150) * cosine, b.of(150) * sine);
    if (space == "oklab") return from_oklab(a.of(1), b.of(0.4), c.of(0.4));
    if (space == "oklch") return from_oklab(a.of(1), b.of(0.4) * cosine, b.of(0.4) * sine);
    if (space == "xyz" || space == "xyz-d65") return from_xyz(a.of(1), b.of(1), c.of(1));
    if (space == "xyz-d50") return from_xyz_d50(a.of(1), b.of(1), c.of(1));
    if (space == "srgb-linear") return from_linear({a.of(1), b.of(1), c.of(1)});
    // The wider gamuts are read as sRGB, which is near enough to choose a pen.
    for (const char* name : {"srgb", "display-p3", "a98-rgb", "prophoto-rgb", "rec2020"}) {
        if (space == name) return Triple{a.of(1), b.of(1), c.of(1)};
    }
    return std::nullopt;
}

std::optional<Paint> parse_color_function(std::string_view space, std::string_view arguments) {
    if (space == "color") {
        space = arguments.substr(0, arguments.find(' '));
        arguments.remove_prefix(space.size());
    }
    std::array<ColorArgument, 4> given{{{}, {}, {}, {1}}};
    std::size_t count = 0;
    while (!(arguments = trim(arguments)).empty()) {
        if (count > 0 && (arguments[0] == ',' || arguments[0] == '/')) {
            arguments = trim(arguments.substr(1));
        }
        const std::optional<ColorArgument> argument = take_color_argument(arguments);
        if (!argument || count == given.size()) return std::nullopt;
        given[count++] = *argument;
    }
    const std::optional<Triple> rgb = count >= 3 ? to_srgb(space, given) : std::nullopt;
    if (!rgb) return std::nullopt;
    return paint_of((*rgb)[0], (*rgb)[1], (*rgb)[2], given[3].of(1));
}

}  // namespace

std::optional<Paint> parse_color(std::string_view text) {
    text = trim(text);
    if (text.starts_with('#')) return parse_hex_color(text.substr(1));
    const std::string lower = to_lower(text);
    text = lower;
    if (const std::size_t open = text.find('('); open != text.npos && text.ends_with(')')) {
        return parse_color_function(text.substr(0, open),
                                    trim(text.substr(open + 1, text.size() - open - 2)));
    }
    if (text == "transparent") return Paint{};
    if (const std::optional<Color> named = color_named(text)) return Paint{*named, Paint::opaque};
    return std::nullopt;
}

}  // namespace plotline

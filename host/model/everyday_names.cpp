#include <algorithm>
#include <cmath>

#include "host/model/paint.hpp"

namespace plotline {
namespace {

/// The names in CSS that people use too.
constexpr std::string_view spoken_names[] = {
    "beige", "brown",  "coral", "crimson", "gold",   "indigo", "khaki",     "lavender",
    "lime",  "maroon", "navy",  "salmon",  "silver", "tan",    "turquoise", "violet"};

struct HueNames {
    double end;         ///< In degrees. It begins where the last one ended.
    double dark_below;  ///< The strongest channel, of 255.
    std::string_view dark, plain, light;
};

constexpr HueNames hue_names[] = {
    {14, 160, "dark red", "red", "pink"},
    {43, 190, "brown", "orange", "light orange"},
    {68, 180, "olive", "yellow", "light yellow"},
    {165, 115, "dark green", "green", "light green"},
    {192, 180, "teal", "cyan", "light cyan"},
    {255, 150, "dark blue", "blue", "light blue"},
    {290, 115, "dark purple", "purple", "light purple"},
    {322, 180, "purple", "magenta", "pink"},
    {345, 160, "dark red", "pink", "pink"},
    {361, 160, "dark red", "red", "pink"},
};

std::string_view grey_named(double level) {
    if (level < 58) return "black";
    if (level < 108) return "dark grey";
    if (level < 176) return "grey";
    return level < 243 ? "light grey" : "white";
}

/// As in hsl(). The colour must not be a grey.
double hue_of(Color color, double most, double chroma) {
    const double sixths = most == color.red     ? (color.green - color.blue) / chroma + 6
                          : most == color.green ? (color.blue - color.red) / chroma + 2
                                                : (color.red - color.green) / chroma + 4;
    return std::fmod(sixths, 6) * 60;
}

}  // namespace

std::string everyday_name_of(Color color) {
    if (std::string exact = name_of(color); std::ranges::count(spoken_names, exact) > 0) {
        return exact;
    }
    const double most = std::max({color.red, color.green, color.blue});
    const double least = std::min({color.red, color.green, color.blue});
    constexpr double faintest_tint = 24;
    if (most - least < faintest_tint) return std::string(grey_named((most + least) / 2));
    const double hue = hue_of(color, most, most - least);
    const HueNames& names = *std::ranges::upper_bound(hue_names, hue, {}, &HueNames::end);
    constexpr double light_from = 180;
    if ((most + least) / 2 >= light_from) return std::string(names.light);
    return std::string(most < names.dark_below ? names.dark : names.plain);
}

}  // namespace plotline

#include "common/lettering/plotter_letters.hpp"

#include <algorithm>
#include <array>
#include <string_view>

#include "common/geometry/affine.hpp"

namespace plotline::lettering {
namespace {

/// The codes whose letters differ from one country to the next.
constexpr std::string_view national_codes = "#$'@[\\]^_`{|}~";

struct CharacterSet {
    int number = 0;
    std::u32string_view letters;          ///< For the national codes.
    std::string_view small_accents = {};  ///< The codes of accents for small letters.
    std::string_view capital_accents = {};
};

constexpr std::array<CharacterSet, 14> character_sets{{
    {1, U"#$'@[√]↑_`π⊢→~", "_`~"},
    {2, U"£$´@[ç]^_`¨°¨'", "'^_`}", "{|"},
    {3, U"£$'@ØÆøæ_`¨°¨°", "_}~", "{|"},
    {4, U"¿$´@[¡]^_`~~~~", "'^_}~", "{|"},
    {30, U"#¤'@ÄÖÅ^_`äöå¯"},
    {31, U"#¤'ÉÄÖÅÜ_éäöåü"},
    {32, U"#$'@ÆØÅ^_`æøå¯"},
    {33, U"#$'§ÄÖÜ^_`äöüß"},
    {34, U"£$'à°ç§^_`éùè¨"},
    {35, U"£$'@[\\]^_`{|}¯"},
    {36, U"£$'§°çé^_ùàòèì"},
    {37, U"£$'§¡Ñ¿^_`°ñç~"},
    {38, U"#$'§ÃÇÕ^_`ãçõ°"},
    {39, U"§$'@ÆØÅ^_`æøå|"},
}};

/// From code 160.
constexpr std::u32string_view roman8 =
    U" ÀÂÈÊËÎÏ´`^¨~ÙÛ£¯Ýý°ÇçÑñ¡¿¤£¥§ƒ¢âêôûáéóúàèòùäëöü"
    U"ÅîØÆåíøæÄìÖÜÉïßÔÁÃãÐðÍÌÓÒÕõŠšÚŸÿÞþ·µ¶¾—¼½ªº«■»± ";
static_assert(roman8.size() == 96);

Box extent_of(const std::vector<Polyline>& strokes) {
    Box extent;
    for (const Polyline& stroke : strokes) {
        for (const Point point : stroke) extent.add(point);
    }
    return extent;
}

void move_by(const Affine& map, std::vector<Polyline>& strokes) {
    for (Polyline& stroke : strokes) {
        for (Point& point : stroke) point = map(point);
    }
}

PlotterLetter as_accent(PlotterLetter sign, double bottom) {
    constexpr double tallest = 0.22;
    const Box ink = extent_of(sign.strokes);
    const double shrink = tallest / std::max(ink.height(), tallest);
    const Affine over = ink.max.y <= 0
                            ? Affine{}  // An underline stays where it is.
                            : Affine::translation({0.5, bottom}) * Affine::scaling(shrink, shrink) *
                                  Affine::translation({-0.5, -ink.min.y});
    move_by(Affine::translation({-plotter_cell.x, 0}) * over, sign.strokes);
    sign.is_accent = true;
    return sign;
}

}  // namespace

std::optional<PlotterLetter> plotter_letter(char32_t character) {
    constexpr double usual_width = 2.0 / 3;  // Of a capital such as H.
    std::optional<Letter> found = letter(character);
    if (!found) return std::nullopt;
    const Box ink = extent_of(found->strokes);
    if (ink.empty()) return PlotterLetter{};
    move_by(Affine::translation({0.5, 0}) *
                Affine::scaling(1 / std::max(ink.width(), usual_width), 1) *
                Affine::translation({-ink.centre().x, 0}),
            found->strokes);
    return PlotterLetter{std::move(found->strokes)};
}

std::optional<PlotterLetter> plotter_letter(int set, unsigned char byte) {
    constexpr int roman_extension = 7;
    constexpr std::array lacking{5, 8};  // Symbols, and katakana.
    if (byte >= 160 || (set == roman_extension && byte >= ' ' && byte < 128)) {
        return plotter_letter(roman8[(byte & 127U) - ' ']);
    }
    if (byte != ' ' && std::ranges::count(lacking, set) > 0) return std::nullopt;
    const auto code = static_cast<char>(byte);
    const auto national = std::ranges::find(character_sets, set, &CharacterSet::number);
    const std::size_t index = national_codes.find(code);
    if (national == character_sets.end() || index == std::string_view::npos) {
        return plotter_letter(char32_t{byte});
    }
    std::optional<PlotterLetter> sign = plotter_letter(national->letters[index]);
    const auto is_among = [&](std::string_view codes) {
        return sign && codes.find(code) != std::string_view::npos;
    };
    if (is_among(national->small_accents)) return as_accent(*sign, 0.8);
    if (is_among(national->capital_accents)) return as_accent(*sign, 1.1);
    return sign;
}

}  // namespace plotline::lettering

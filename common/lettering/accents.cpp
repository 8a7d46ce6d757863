// Puts accents on letters.
#include <algorithm>

#include "common/lettering/composer.hpp"

namespace plotline::lettering {
namespace {

enum class Seat { above, below, attached, trailing };

struct Accent {
    char32_t combining;
    Seat seat;
    std::string_view strokes;     ///< From where it sits.
    std::u32string_view letters;  ///< That have it.
    std::u32string_view bases;    ///< The same without.
};

// clang-format off
constexpr Accent accent_table[] = {
    {0x300, Seat::above, "-2.5,4.5 1.5,0",
     U"ÀÈÌÒÙàèìòù", U"AEIOUaeiou"},
    {0x301, Seat::above, "2.5,4.5 -1.5,0",
     U"ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹźΆΈΉΊΌΎΏάέήίόύώ", U"AEIOUYaeiouyCcLlNnRrSsZzΑΕΗΙΟΥΩαεηιουω"},
    {0x302, Seat::above, "-4,0 0,4 4,0",
     U"ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷ", U"AEIOUaeiouCcGgHhJjSsWwYy"},
    {0x303, Seat::above, "-4.5,0.5 -3.5,2.5 -2,3 2,0.5 3.5,1 4.5,3",
     U"ÃÑÕãñõĨĩŨũ", U"ANOanoIiUu"},
    {0x304, Seat::above, "-4.5,1 4.5,1",
     U"ĀāĒēĪīŌōŪū", U"AaEeIiOoUu"},
    {0x306, Seat::above, "-4,4 -3,1.5 -1,0.3 1,0.3 3,1.5 4,4",
     U"ĂăĔĕĞğĬĭŎŏŬŭ", U"AaEeGgIiOoUu"},
    {0x307, Seat::above, "o0,2,1",
     U"ĊċĖėĠġİŻż", U"CcEeGgIZz"},
    {0x308, Seat::above, "o-3,2,1; o3,2,1",
     U"ÄËÏÖÜäëïöüÿŸΪΫϊϋ", U"AEIOUaeiouyYΙΥιυ"},
    {0x30a, Seat::above, "o0,2,2.4",
     U"ÅåŮů", U"AaUu"},
    {0x30b, Seat::above, "0,4.5 -3,0; 5,4.5 2,0",
     U"ŐőŰű", U"OoUu"},
    {0x30c, Seat::above, "-4,4 0,0 4,4",
     U"ČčĎďĚěĽľŇňŘřŠšŤťŽž", U"CcDdEeLlNnRrSsTtZz"},
    {0x323, Seat::below, "o0,-4,1",
     U"", U""},
    {0x326, Seat::below, "0.5,-2.5 0.8,-4 0.3,-5.7 -1.3,-7",
     U"ȘșȚț", U"SsTt"},
    {0x327, Seat::attached, "0,0 -1,-2.5 1.5,-3 2.3,-4.5 1.5,-6 -0.5,-6.5 -2.5,-6",
     U"ÇçĢģĶķĻļŅņŖŗŞşŢţ", U"CcGgKkLlNnRrSsTt"},
    {0x328, Seat::trailing, "0,0 -2.7,-1.7 -3.7,-3.7 -3,-5.4 -1,-6 1.5,-5.2",
     U"ĄąĘęĮįŲų", U"AaEeIiUu"},
};
// clang-format on

constexpr char32_t combining_acute = 0x301;
constexpr char32_t combining_caron = 0x30c;
constexpr char32_t combining_comma = 0x326;
constexpr char32_t combining_cedilla = 0x327;

const Accent* accent_for(char32_t combining) {
    const auto* found = std::ranges::find(accent_table, combining, &Accent::combining);
    return found == std::end(accent_table) ? nullptr : found;
}

bool is_one_of(char32_t character, std::u32string_view characters) {
    return characters.find(character) != characters.npos;
}

/// Over the middle of the letter's top, which for an "L" is its stem.
Letter with_mark_above(const Letter& base, const Letter& mark) {
    const double top = bounds(base).max.y;
    const bool tall = top > 0.85 * cap_height;
    const Point seat{bounds_between(base, 0.7 * top, top).centre().x, top + (tall ? 2.3 : 3)};
    return base + moved(mapped(mark, Affine::scaling(1, tall ? 0.85 : 1)), seat);
}

Letter with_mark_for_dot(const Letter& dotted, const Letter& mark) {
    const Letter stem = dotless(dotted);
    const double top = bounds(dotted).max.y;
    const Point seat{bounds_between(dotted, top - 1, top).centre().x, bounds(stem).max.y + 3};
    return stem + moved(mapped(mark, Affine::scaling(0.85, 1)), seat);
}

/// A caron has no room over an ascender, so Czech and Slovak write it as an apostrophe.
Letter with_apostrophe(const Composer& font, Letter base, char32_t character) {
    const double x = bounds_between(base, character == 'd' ? 10 : 16, cap_height).max.x + 3.3;
    base.advance = std::max(base.advance, x + 3);
    return base + font.hairlines(line({x + 1.2, cap_height + 2}, {x, cap_height - 3.5}));
}

}  // namespace

bool is_accent(char32_t character) {
    return accent_for(character) != nullptr;
}

std::optional<Accented> decomposed(char32_t character) {
    for (const Accent& accent : accent_table) {
        const std::size_t index = accent.letters.find(character);
        if (index != accent.letters.npos) return Accented{accent.bases[index], accent.combining};
    }
    return std::nullopt;
}

std::optional<char32_t> composed(Accented parts) {
    const Accent* accent = accent_for(parts.accent);
    if (accent == nullptr || !is_one_of(parts.base, accent->bases)) return std::nullopt;
    return accent->letters[accent->bases.find(parts.base)];
}

Letter dotless(const Letter& dotted) {
    const double top = bounds(dotted).max.y;
    Letter stem = dotted;
    std::erase_if(stem.strokes, [&](const Polyline& stroke) {
        return bounds(Letter{{stroke}}).min.y > 0.75 * top;
    });
    return stem;
}

Letter with_accent(const Composer& font, Letter base, Accented parts) {
    if (parts.accent == combining_caron && is_one_of(parts.base, U"dlLt")) {
        return with_apostrophe(font, std::move(base), parts.base);
    }
    if (parts.accent == combining_acute && is_one_of(parts.base, U"ΑΕΗΙΟΥΩ")) {
        return joined(sketch("4,22 2,17"), base, 3);
    }
    // Latvian's cedillas are commas, and that of the "g" goes over it.
    if (parts.accent == combining_cedilla && parts.base == 'g') {
        const Letter comma = font.hairlines(sketch(accent_for(combining_comma)->strokes));
        return with_mark_above(base, scaled(moved(comma, {0, 2.5}), -1));
    }
    if (parts.accent == combining_cedilla && is_one_of(parts.base, U"GKkLlNnRr")) {
        parts.accent = combining_comma;
    }
    const Accent* accent = accent_for(parts.accent);
    if (accent == nullptr) return base;
    const Letter mark = font.hairlines(sketch(accent->strokes));
    const double bottom = bounds(base).min.y;
    const Box foot = bounds_between(base, bottom, bottom + 0.3);
    switch (accent->seat) {
        case Seat::above: break;
        case Seat::below:
            return base + moved(mark, {bounds_between(base, bottom, 4).centre().x, bottom});
        case Seat::attached: return base + moved(mark, {foot.centre().x, bottom});
        case Seat::trailing: return base + moved(mark, {foot.max.x, bottom});
    }
    return is_one_of(parts.base, U"ij") ? with_mark_for_dot(base, mark)
                                        : with_mark_above(base, mark);
}

}  // namespace plotline::lettering

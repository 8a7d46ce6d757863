#include "host/import/font/unicode.hpp"

#include <hb.h>

#include <algorithm>
#include <span>
#include <string_view>

namespace plotline::font {
namespace {

struct CodeRange {
    char32_t first, last;

    [[nodiscard]] bool has(char32_t c) const { return c >= first && c <= last; }
};

struct BidiRange {
    CodeRange codes;
    BidiClass type;
};

using enum BidiClass;

// clang-format off
/// The characters whose class follows neither from their general category nor from their block.
constexpr BidiRange bidi_exceptions[] = {
    {{0x09, 0x09}, S}, {{0x0a, 0x0a}, B}, {{0x0b, 0x0b}, S}, {{0x0c, 0x0c}, WS}, {{0x0d, 0x0d}, B},
    {{0x1c, 0x1e}, B}, {{0x1f, 0x1f}, S}, {{'#', '%'}, ET}, {{'+', '+'}, ES}, {{'-', '-'}, ES},
    {{',', '/'}, CS}, {{'0', '9'}, EN}, {{':', ':'}, CS}, {{0x85, 0x85}, B}, {{0xa0, 0xa0}, CS},
    {{0xb0, 0xb1}, ET}, {{0xb2, 0xb3}, EN}, {{0xb9, 0xb9}, EN}, {{0x2b9, 0x2ba}, ON},
    {{0x2c6, 0x2cf}, ON}, {{0x600, 0x605}, AN}, {{0x606, 0x607}, ON}, {{0x609, 0x60a}, ET},
    {{0x60c, 0x60c}, CS}, {{0x60e, 0x60f}, ON}, {{0x66a, 0x66a}, ET}, {{0x660, 0x66c}, AN},
    {{0x6dd, 0x6dd}, AN}, {{0x6f0, 0x6f9}, EN}, {{0x200e, 0x200e}, L}, {{0x200f, 0x200f}, R},
    {{0x2028, 0x2028}, WS}, {{0x2029, 0x2029}, B}, {{0x202a, 0x202a}, LRE}, {{0x202b, 0x202b}, RLE},
    {{0x202c, 0x202c}, PDF}, {{0x202d, 0x202d}, LRO}, {{0x202e, 0x202e}, RLO},
    {{0x202f, 0x202f}, CS}, {{0x2030, 0x2034}, ET}, {{0x2044, 0x2044}, CS}, {{0x2066, 0x2066}, LRI},
    {{0x2067, 0x2067}, RLI}, {{0x2068, 0x2068}, FSI}, {{0x2069, 0x2069}, PDI},
    {{0x2070, 0x2070}, EN}, {{0x2074, 0x2079}, EN}, {{0x207a, 0x207b}, ES}, {{0x2080, 0x2089}, EN},
    {{0x208a, 0x208b}, ES}, {{0x2212, 0x2212}, ES}, {{0x2213, 0x2213}, ET}, {{0xff10, 0xff19}, EN}};

constexpr BidiRange right_to_left_blocks[] = {
    {{0x590, 0x5ff}, R}, {{0x600, 0x7bf}, AL}, {{0x7c0, 0x85f}, R}, {{0x860, 0x8ff}, AL},
    {{0xfb1d, 0xfb4f}, R}, {{0xfb50, 0xfdff}, AL}, {{0xfe70, 0xfefe}, AL}, {{0x10800, 0x10fff}, R},
    {{0x1e800, 0x1efff}, R}};

/// Chinese, Japanese and Korean, with their punctuation and full-width forms, and emoji.
constexpr CodeRange east_asian_blocks[] = {
    {0x1100, 0x11ff}, {0x2e80, 0xa4cf}, {0xac00, 0xd7ff}, {0xf900, 0xfaff}, {0xfe10, 0xfe1f},
    {0xfe30, 0xfe6f}, {0xff01, 0xff60}, {0xffe0, 0xffe7}, {0x1f000, 0x1faff}, {0x20000, 0x3ffff}};

/// Enclosed numbers, geometric shapes and dingbats.
constexpr CodeRange upright_blocks[] = {{0x2460, 0x24ff}, {0x25a0, 0x2767}, {0x2776, 0x2793}};
// clang-format on

std::optional<BidiClass> class_in(std::span<const BidiRange> ranges, char32_t character) {
    for (const BidiRange& range : ranges) {
        if (range.codes.has(character)) return range.type;
    }
    return std::nullopt;
}

bool is_in(std::span<const CodeRange> ranges, char32_t character) {
    return std::ranges::any_of(ranges, [&](CodeRange range) { return range.has(character); });
}

bool is_in(std::u32string_view characters, char32_t character) {
    return characters.find(character) != characters.npos;
}

hb_unicode_general_category_t category_of(char32_t character) {
    return hb_unicode_general_category(hb_unicode_funcs_get_default(), character);
}

}  // namespace

bool is_mark(char32_t character) {
    const auto category = category_of(character);
    return category == HB_UNICODE_GENERAL_CATEGORY_NON_SPACING_MARK ||
           category == HB_UNICODE_GENERAL_CATEGORY_ENCLOSING_MARK;
}

BidiClass bidi_class(char32_t character) {
    if (const auto type = class_in(bidi_exceptions, character)) return *type;
    if (is_mark(character)) return NSM;
    if (const auto type = class_in(right_to_left_blocks, character)) return *type;
    const auto category = category_of(character);
    switch (category) {
        case HB_UNICODE_GENERAL_CATEGORY_CONTROL:
        case HB_UNICODE_GENERAL_CATEGORY_FORMAT: return BN;
        case HB_UNICODE_GENERAL_CATEGORY_SPACE_SEPARATOR: return WS;
        case HB_UNICODE_GENERAL_CATEGORY_CURRENCY_SYMBOL: return ET;
        default: break;
    }
    // HarfBuzz lists letters, marks and digits, and then other numbers, punctuation and symbols.
    const bool is_sign = category >= HB_UNICODE_GENERAL_CATEGORY_OTHER_NUMBER;
    const bool of_one_script = character >= 0x370 && character < 0x2000;
    return is_sign && !of_one_script ? ON : L;
}

std::optional<Bracket> bracket(char32_t character) {
    // Unicode counts these two as the angle brackets of Chinese.
    if (character == 0x2329 || character == 0x232a) character += 0x3008 - 0x2329;
    const char32_t mirrored = hb_unicode_mirroring(hb_unicode_funcs_get_default(), character);
    if (mirrored == character) return std::nullopt;
    switch (category_of(character)) {
        case HB_UNICODE_GENERAL_CATEGORY_OPEN_PUNCTUATION: return Bracket{character, true};
        case HB_UNICODE_GENERAL_CATEGORY_CLOSE_PUNCTUATION: return Bracket{mirrored, false};
        default: return std::nullopt;
    }
}

bool stands_upright(char32_t character) {
    return is_in(east_asian_blocks, character) || is_in(upright_blocks, character) ||
           is_in(U"§©®±¼½¾×÷†‡‰※℃№™∞", character);
}

bool may_break_line(char32_t before, char32_t after) {
    if (after == ' ' || is_mark(after)) return false;
    if (before == ' ' || before == U'\u200b') return true;
    if (is_in(U",.;:!?)]}/-、。，．：；！？）」』】ー", after) || is_in(U"([{（「『【", before)) {
        return false;
    }
    if (is_in(U"-/", before)) return after < '0' || after > '9';
    return is_in(U"\u2010–—", before) || is_in(east_asian_blocks, before) ||
           is_in(east_asian_blocks, after);
}

}  // namespace plotline::font

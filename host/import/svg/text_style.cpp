#include "host/import/svg/text_style.hpp"

#include <unordered_map>

#include "common/base/text.hpp"
#include "host/import/svg/style_setters.hpp"

namespace plotline::svg {
namespace {

using Text = std::string_view;

std::optional<Length> font_size(Text text) {
    constexpr auto em = Length::Unit::em;
    if (const std::optional<Length> size = parse_length(text)) {
        if (size->value < 0) return std::nullopt;
        return size->unit == Length::Unit::percent ? Length{size->value / 100, em} : *size;
    }
    // clang-format off
    return one_of<Length>(text, {
        {"xx-small", {9}}, {"x-small", {10}}, {"small", {13}}, {"medium", {16}}, {"large", {18}},
        {"x-large", {24}}, {"xx-large", {32}}, {"smaller", {1 / 1.2, em}}, {"larger", {1.2, em}}});
    // clang-format on
}

std::optional<int> font_weight(Text text) {
    const std::optional<double> number = parse_number(text);
    if (number && *number >= 1 && *number <= 1000) return static_cast<int>(*number);
    return one_of<int>(text, {{"normal", 400}, {"bold", 700}, {"bolder", 700}, {"lighter", 300}});
}

std::optional<bool> slant(Text text) {
    return one_of<bool>(text, {{"normal", false}, {"italic", true}, {"oblique", true}});
}

std::optional<Length> spacing(Text text) {
    return is_keyword(text, "normal") ? Length{} : parse_length(text);
}

std::optional<Anchor> text_anchor(Text text) {
    using enum Anchor;
    return one_of<Anchor>(text, {{"start", start}, {"middle", middle}, {"end", end}});
}

std::optional<Baseline> baseline(Text text) {
    using enum Baseline;
    // clang-format off
    return one_of<Baseline>(text, {
        {"auto", alphabetic}, {"alphabetic", alphabetic}, {"baseline", alphabetic},
        {"middle", middle}, {"central", central}, {"mathematical", central}, {"hanging", hanging},
        {"text-before-edge", top}, {"before-edge", top}, {"text-top", top}, {"ideographic", bottom},
        {"text-after-edge", bottom}, {"after-edge", bottom}, {"text-bottom", bottom}});
    // clang-format on
}

std::optional<Length> baseline_shift(Text text) {
    constexpr auto em = Length::Unit::em;
    if (const std::optional<Length> shift = parse_length(text)) {
        return shift->unit == Length::Unit::percent ? Length{shift->value / 100, em} : *shift;
    }
    return one_of<Length>(text, {{"baseline", {}}, {"sub", {-0.2, em}}, {"super", {0.35, em}}});
}

/// A bare number is a multiple of the font's size.
std::optional<Length> line_height(Text text) {
    if (is_keyword(text, "normal")) return InheritedStyle{}.line_height;
    const std::optional<double> factor = parse_number(text);
    const auto height = factor ? Length{*factor, Length::Unit::em} : parse_length(text);
    return height && height->value >= 0 ? height : std::nullopt;
}

std::optional<TextAlign> text_align(Text text) {
    using enum TextAlign;
    // clang-format off
    return one_of<TextAlign>(text, {
        {"start", start}, {"end", end}, {"left", left}, {"right", right}, {"center", center},
        {"justify", justify}});
    // clang-format on
}

std::optional<WritingMode> writing_mode(Text text) {
    using enum WritingMode;
    if (text.ends_with("-lr")) return vertical_lr;
    return text.starts_with("tb") || text.ends_with("-rl") ? vertical_rl : horizontal;
}

/// The angles are those of SVG 1.1's `glyph-orientation-vertical`.
std::optional<TextOrientation> text_orientation(Text text) {
    using enum TextOrientation;
    if (const std::optional<double> angle = parse_angle(text)) {
        return *angle == 0 ? upright : sideways;
    }
    return one_of<TextOrientation>(
        text, {{"auto", mixed}, {"mixed", mixed}, {"upright", upright}, {"sideways", sideways}});
}

std::optional<UnicodeBidi> unicode_bidi(Text text) {
    using enum UnicodeBidi;
    // clang-format off
    return one_of<UnicodeBidi>(text, {
        {"normal", normal}, {"embed", embed}, {"isolate", isolate}, {"plaintext", plaintext},
        {"bidi-override", bidi_override}, {"isolate-override", isolate_override}});
    // clang-format on
}

std::optional<bool> is_rtl(Text text) {
    return is_keyword(text, "rtl");
}

std::optional<bool> keeps_spaces(Text text) {
    return text != "pre-line" && (text.starts_with("pre") || text == "break-spaces");
}

std::optional<bool> keeps_line_breaks(Text text) {
    return text.starts_with("pre") || text == "break-spaces";
}

std::optional<DecorationStyle> decoration_style(Text text) {
    using enum DecorationStyle;
    // clang-format off
    return one_of<DecorationStyle>(text, {
        {"solid", solid}, {"double", doubled}, {"dotted", dotted}, {"dashed", dashed},
        {"wavy", wavy}});
    // clang-format on
}

/// An element can add to the lines of its ancestors, but not take them away.
bool set_decoration(Style& style, const Style& parent, Text text) {
    const auto names = [&](Text line) { return text.find(line) != Text::npos; };
    style.underline = parent.underline || names("underline");
    style.overline = parent.overline || names("overline");
    style.line_through = parent.line_through || names("line-through");
    for (const Text word : split(text, ' ')) {
        style.decoration_style = decoration_style(word).value_or(style.decoration_style);
    }
    return true;
}

/// The shorthand, as in "italic bold 12px/1.5 Georgia, serif".
bool set_font(Style& style, const Style& /*parent*/, Text text) {
    bool italic = false;
    int weight = 400;
    for (Scanner scanner(text); !scanner.done();) {
        const Text word = scanner.word();
        if (word.empty()) break;
        if (const auto named = font_weight(word)) {
            weight = *named;
        } else if (const auto size = font_size(word.substr(0, word.find('/')))) {
            const std::size_t slash = word.find('/');
            style.line_height = line_height(slash == Text::npos ? "" : word.substr(slash + 1))
                                    .value_or(InheritedStyle{}.line_height);
            style.font_size = *size;
            style.font_family = scanner.rest();
            style.font_weight = weight;
            style.italic = italic;
            return true;
        }
        italic = italic || slant(word).value_or(false);
    }
    return false;
}

}  // namespace

const Property* text_property_named(std::string_view name) {
    static const std::unordered_map<Text, Property> table{
        {"font", {set_font, false}},
        {"font-family", {set<&Style::font_family, verbatim>}},
        {"font-size", {set<&Style::font_size, font_size>}},
        {"font-weight", {set<&Style::font_weight, font_weight>}},
        {"font-style", {set<&Style::italic, slant>}},
        {"xml:space", {set<&Style::keep_spaces, keeps_spaces>}},
        {"white-space",
         {set_all<set<&Style::keep_spaces, keeps_spaces>,
                  set<&Style::keep_line_breaks, keeps_line_breaks>>}},
        {"direction", {set<&Style::right_to_left, is_rtl>}},
        {"unicode-bidi", {set<&Style::unicode_bidi, unicode_bidi>}},
        {"writing-mode", {set<&Style::writing_mode, writing_mode>}},
        {"text-orientation", {set<&Style::orientation, text_orientation>, false}},
        {"glyph-orientation-vertical", {set<&Style::orientation, text_orientation>}},
        {"text-decoration", {set_decoration}},
        {"text-decoration-line", {set_decoration, false}},
        {"text-decoration-style", {set<&Style::decoration_style, decoration_style>, false}},
        {"text-anchor", {set<&Style::anchor, text_anchor>}},
        {"dominant-baseline", {set<&Style::baseline, baseline>}},
        {"alignment-baseline", {set<&Style::baseline, baseline>}},
        {"baseline-shift", {set<&Style::baseline_shift, baseline_shift>}},
        {"letter-spacing", {set<&Style::letter_spacing, spacing>}},
        {"word-spacing", {set<&Style::word_spacing, spacing>}},
        {"line-height", {set<&Style::line_height, line_height>}},
        {"text-align", {set<&Style::align, text_align>}},
        {"inline-size", {set<&Style::inline_size, parse_length>}},
        {"shape-inside", {set<&Style::shape_inside, verbatim>}},
        {"shape-subtract", {set<&Style::shape_subtract, verbatim>}},
        {"shape-padding", {set<&Style::shape_padding, parse_length>}},
    };
    const auto found = table.find(name);
    return found == table.end() ? nullptr : &found->second;
}

}  // namespace plotline::svg

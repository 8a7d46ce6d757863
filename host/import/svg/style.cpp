#include "host/import/svg/style.hpp"

#include <unordered_map>

#include "common/base/text.hpp"

namespace plotline::svg {
namespace {

using Text = std::string_view;

template <typename Value>
std::optional<Value> one_of(Text text, std::initializer_list<std::pair<Text, Value>> choices) {
    for (const auto& [keyword, value] : choices) {
        if (is_keyword(text, keyword)) return value;
    }
    return std::nullopt;
}

std::optional<PaintValue> paint_value(Text text) {
    using Kind = PaintValue::Kind;
    PaintValue value{.server = take_url(text).value_or("")};
    if (is_keyword(text, "none") || (text.empty() && !value.server.empty())) return value;
    if (const auto kind = one_of<Kind>(text, {{"currentcolor", Kind::current_color},
                                              {"context-fill", Kind::context_fill},
                                              {"context-stroke", Kind::context_stroke}})) {
        value.kind = *kind;
        return value;
    }
    const std::optional<Paint> paint = parse_color(text.substr(0, text.find("icc-color")));
    if (!paint) return std::nullopt;
    value.paint = *paint;
    return value;
}

/// What is inside url(), or else the text itself, which then names no element.
std::optional<Text> reference(Text text) {
    if (is_keyword(text, "none")) return Text{};
    return take_url(text).value_or(text);
}

std::optional<Text> verbatim(Text text) {
    return text;
}

std::optional<FillRule> fill_rule(Text text) {
    return one_of<FillRule>(text, {{"nonzero", FillRule::nonzero}, {"evenodd", FillRule::evenodd}});
}

std::optional<LineStyle::Cap> line_cap(Text text) {
    using enum LineStyle::Cap;
    return one_of<LineStyle::Cap>(text, {{"butt", butt}, {"round", round}, {"square", square}});
}

std::optional<LineStyle::Join> line_join(Text text) {
    using enum LineStyle::Join;
    return one_of<LineStyle::Join>(
        text,
        {{"miter", miter}, {"miter-clip", clipped_miter}, {"round", round}, {"bevel", bevel}});
}

std::optional<double> miter_limit(Text text) {
    const std::optional<double> limit = parse_number(text);
    return limit && *limit >= 1 ? limit : std::nullopt;
}

std::optional<std::shared_ptr<const std::vector<Length>>> dash_array(Text text) {
    if (is_keyword(text, "none")) return nullptr;
    std::optional<std::vector<Length>> lengths = parse_lengths(text);
    if (!lengths) return std::nullopt;
    return std::make_shared<const std::vector<Length>>(std::move(*lengths));
}

std::optional<bool> visibility(Text text) {
    return one_of<bool>(text, {{"visible", true}, {"hidden", false}, {"collapse", false}});
}

std::optional<bool> overflow(Text text) {
    return is_keyword(text, "visible") || is_keyword(text, "auto");
}

/// In `paint-order`, what is not named comes last, in the usual order.
std::optional<bool> stroke_before_fill(Text text) {
    return text.find("stroke") < text.find("fill");
}

std::optional<bool> markers_before_rest(Text text) {
    return text.starts_with("markers");
}

std::optional<std::optional<Affine>> transform_value(Text text) {
    const std::optional<Affine> map = parse_transform(text);
    return map ? std::make_optional(map) : std::nullopt;
}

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

std::optional<bool> has_lines(Text text) {
    return text.find("line") != Text::npos;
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

// clang-format off
std::optional<bool> is_not_none(Text text) { return !is_keyword(text, "none"); }
std::optional<bool> is_not_normal(Text text) { return !is_keyword(text, "normal"); }
std::optional<bool> is_alpha(Text text) { return is_keyword(text, "alpha"); }
std::optional<bool> is_rtl(Text text) { return is_keyword(text, "rtl"); }
std::optional<bool> is_own_box(Text text) { return !is_keyword(text, "view-box"); }
std::optional<bool> is_non_scaling(Text text) { return is_keyword(text, "non-scaling-stroke"); }
std::optional<bool> is_preserving(Text text) { return text.starts_with("pre"); }
std::optional<bool> is_vertical(Text text) { return text.starts_with("tb") || text.starts_with('v'); }
// clang-format on

template <auto member, auto parse>
bool set(Style& style, const Style& parent, Text text) {
    if (is_keyword(text, "inherit")) {
        style.*member = parent.*member;
    } else if (is_keyword(text, "initial")) {
        style.*member = Style{}.*member;
    } else if (is_keyword(text, "unset")) {
        style.*member = Style{{static_cast<const InheritedStyle&>(parent)}}.*member;
    } else if (auto value = parse(text)) {
        style.*member = std::move(*value);
    } else {
        return false;
    }
    return true;
}

template <PropertySetter... setters>
bool set_all(Style& style, const Style& parent, Text text) {
    return (setters(style, parent, text) && ...);
}

bool set_color(Style& style, const Style& parent, Text text) {
    return set<&Style::color, parse_color>(style, parent,
                                           is_keyword(text, "currentcolor") ? "inherit" : text);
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

constexpr PropertySetter set_marker_start = set<&Style::marker_start, reference>;
constexpr PropertySetter set_marker_mid = set<&Style::marker_mid, reference>;
constexpr PropertySetter set_marker_end = set<&Style::marker_end, reference>;

}  // namespace

bool is_geometry(std::string_view name) {
    constexpr std::array<Text, 10> names{"x",  "y", "width", "height", "cx",
                                         "cy", "r", "rx",    "ry",     "d"};
    return std::ranges::find(names, name) != names.end();
}

const Property* property_named(std::string_view name) {
    static const std::unordered_map<Text, Property> table{
        {"fill", {set<&Style::fill, paint_value>}},
        {"stroke", {set<&Style::stroke, paint_value>}},
        {"color", {set_color}},
        {"fill-opacity", {set<&Style::fill_opacity, parse_fraction>}},
        {"stroke-opacity", {set<&Style::stroke_opacity, parse_fraction>}},
        {"fill-rule", {set<&Style::fill_rule, fill_rule>}},
        {"clip-rule", {set<&Style::clip_rule, fill_rule>}},
        {"visibility", {set<&Style::visible, visibility>}},
        {"paint-order",
         {set_all<set<&Style::stroke_first, stroke_before_fill>,
                  set<&Style::markers_first, markers_before_rest>>}},
        {"stroke-width", {set<&Style::stroke_width, parse_length>}},
        {"stroke-linecap", {set<&Style::cap, line_cap>}},
        {"stroke-linejoin", {set<&Style::join, line_join>}},
        {"stroke-miterlimit", {set<&Style::miter_limit, miter_limit>}},
        {"stroke-dasharray", {set<&Style::dashes, dash_array>}},
        {"stroke-dashoffset", {set<&Style::dash_offset, parse_length>}},
        {"marker", {set_all<set_marker_start, set_marker_mid, set_marker_end>, false}},
        {"marker-start", {set_marker_start}},
        {"marker-mid", {set_marker_mid}},
        {"marker-end", {set_marker_end}},
        {"font", {set_font, false}},
        {"font-family", {set<&Style::font_family, verbatim>}},
        {"font-size", {set<&Style::font_size, font_size>}},
        {"font-weight", {set<&Style::font_weight, font_weight>}},
        {"font-style", {set<&Style::italic, slant>}},
        {"xml:space", {set<&Style::keep_spaces, is_preserving>}},
        {"white-space", {set<&Style::keep_spaces, is_preserving>}},
        {"direction", {set<&Style::right_to_left, is_rtl>}},
        {"writing-mode", {set<&Style::vertical, is_vertical>}},
        {"text-decoration", {set<&Style::decorated, has_lines>}},
        {"text-decoration-line", {set<&Style::decorated, has_lines>, false}},
        {"text-anchor", {set<&Style::anchor, text_anchor>}},
        {"dominant-baseline", {set<&Style::baseline, baseline>}},
        {"alignment-baseline", {set<&Style::baseline, baseline>}},
        {"baseline-shift", {set<&Style::baseline_shift, baseline_shift>}},
        {"letter-spacing", {set<&Style::letter_spacing, spacing>}},
        {"word-spacing", {set<&Style::word_spacing, spacing>}},
        {"display", {set<&Style::displayed, is_not_none>}},
        {"opacity", {set<&Style::opacity, parse_fraction>}},
        {"overflow", {set<&Style::overflows, overflow>}},
        {"vector-effect", {set<&Style::non_scaling_stroke, is_non_scaling>}},
        {"mask-type", {set<&Style::alpha_mask, is_alpha>}},
        {"mix-blend-mode", {set<&Style::blends, is_not_normal>, false}},
        {"clip-path", {set<&Style::clip_path, reference>}},
        {"mask", {set<&Style::mask, reference>}},
        {"filter", {set<&Style::filter, reference>}},
        {"transform", {set<&Style::transform, transform_value>}},
        {"transform-origin", {set<&Style::transform_origin, verbatim>}},
        {"transform-box", {set<&Style::origin_in_own_box, is_own_box>, false}},
        {"stop-color", {set<&Style::stop_color, paint_value>}},
        {"stop-opacity", {set<&Style::stop_opacity, parse_fraction>}},
        {"background", {set<&Style::background, parse_color>, false}},
        {"background-color", {set<&Style::background, parse_color>, false}},
    };
    const auto found = table.find(name);
    return found == table.end() ? nullptr : &found->second;
}

}  // namespace plotline::svg

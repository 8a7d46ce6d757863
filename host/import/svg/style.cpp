#include "host/import/svg/style.hpp"

#include <unordered_map>

#include "common/base/text.hpp"
#include "host/import/svg/style_setters.hpp"
#include "host/import/svg/text_style.hpp"

namespace plotline::svg {
namespace {

using Text = std::string_view;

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

// clang-format off
std::optional<bool> is_not_none(Text text) { return !is_keyword(text, "none"); }
std::optional<bool> is_not_normal(Text text) { return !is_keyword(text, "normal"); }
std::optional<bool> is_alpha(Text text) { return is_keyword(text, "alpha"); }
std::optional<bool> is_own_box(Text text) { return !is_keyword(text, "view-box"); }
std::optional<bool> is_non_scaling(Text text) { return is_keyword(text, "non-scaling-stroke"); }
// clang-format on

bool set_color(Style& style, const Style& parent, Text text) {
    return set<&Style::color, parse_color>(style, parent,
                                           is_keyword(text, "currentcolor") ? "inherit" : text);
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
        {"display", {set<&Style::displayed, is_not_none>}},
        {"opacity", {set<&Style::opacity, parse_fraction>}},
        {"overflow", {set<&Style::overflows, overflow>}},
        {"vector-effect", {set<&Style::non_scaling_stroke, is_non_scaling>}},
        {"mask-type", {set<&Style::alpha_mask, is_alpha>}},
        {"mix-blend-mode", {set<&Style::blends, is_not_normal>, false}},
        {"clip-path", {set<&Style::clip_path, reference>}},
        {"mask", {set<&Style::mask, reference>}},
        {"filter", {set<&Style::filter, reference>}},
        {"transform",
         {set_all<set<&Style::transform, transform_value>, set<&Style::transform_text, verbatim>>}},
        {"transform-origin", {set<&Style::transform_origin, verbatim>}},
        {"transform-box", {set<&Style::origin_in_own_box, is_own_box>, false}},
        {"stop-color", {set<&Style::stop_color, paint_value>}},
        {"stop-opacity", {set<&Style::stop_opacity, parse_fraction>}},
        {"background", {set<&Style::background, parse_color>, false}},
        {"background-color", {set<&Style::background, parse_color>, false}},
    };
    const auto found = table.find(name);
    return found == table.end() ? text_property_named(name) : &found->second;
}

}  // namespace plotline::svg

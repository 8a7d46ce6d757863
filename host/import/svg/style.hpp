// The CSS properties that matter to a plot, as they stand for one element.
#pragma once

#include <memory>

#include "host/import/svg/css.hpp"
#include "host/import/svg/values.hpp"
#include "host/model/drawing.hpp"

namespace plotline::svg {

/// The value of `fill` or `stroke`.
struct PaintValue {
    enum class Kind : std::uint8_t { plain, current_color, context_fill, context_stroke };

    Paint paint;
    Kind kind = Kind::plain;
    std::string_view server;  ///< A gradient or a pattern, to be used instead if it exists.

    [[nodiscard]] bool is_none() const {
        return !paint.visible() && kind == Kind::plain && server.empty();
    }
};

/// A CSS custom property, in a list that ends with the root's.
struct Variable {
    std::string_view name, value;
    const Variable* next;
};

enum class Anchor : std::uint8_t { start, middle, end };
enum class Baseline : std::uint8_t { alphabetic, middle, central, hanging, top, bottom };
enum class TextAlign : std::uint8_t { start, end, left, right, center, justify };
enum class WritingMode : std::uint8_t { horizontal, vertical_rl, vertical_lr };
enum class TextOrientation : std::uint8_t { mixed, upright, sideways };
enum class DecorationStyle : std::uint8_t { solid, doubled, dotted, dashed, wavy };
enum class UnicodeBidi : std::uint8_t {
    normal,
    embed,
    isolate,
    bidi_override,
    isolate_override,
    plaintext
};

/// The properties that children take from their parent.
struct InheritedStyle {
    PaintValue fill{{black, Paint::opaque}};
    PaintValue stroke;
    Paint color{black, Paint::opaque};
    double fill_opacity = 1;
    double stroke_opacity = 1;
    FillRule fill_rule = FillRule::nonzero;
    FillRule clip_rule = FillRule::nonzero;
    bool visible = true;
    bool stroke_first = false;
    bool markers_first = false;

    Length stroke_width{1};
    LineStyle::Cap cap = LineStyle::Cap::butt;
    LineStyle::Join join = LineStyle::Join::miter;
    double miter_limit = 4;
    std::shared_ptr<const std::vector<Length>> dashes;
    Length dash_offset;
    std::string_view marker_start, marker_mid, marker_end;

    std::string_view font_family;
    Length font_size{16};  ///< In user units, once the cascade is done.
    int font_weight = 400;
    bool italic = false;
    bool keep_spaces = false;
    bool keep_line_breaks = false;
    bool right_to_left = false;
    bool underline = false;
    bool overline = false;
    bool line_through = false;
    DecorationStyle decoration_style = DecorationStyle::solid;
    WritingMode writing_mode = WritingMode::horizontal;
    TextOrientation orientation = TextOrientation::mixed;
    TextAlign align = TextAlign::start;
    Anchor anchor = Anchor::start;
    Baseline baseline = Baseline::alphabetic;
    Length letter_spacing, word_spacing;
    Length line_height{1.25, Length::Unit::em};

    const Variable* variables = nullptr;
};

struct Style : InheritedStyle {
    bool displayed = true;
    double opacity = 1;
    bool overflows = true;
    bool non_scaling_stroke = false;
    bool alpha_mask = false;
    bool blends = false;
    std::string_view clip_path, mask, filter;

    std::optional<Affine> transform;
    std::string_view transform_text;  ///< Read again where its percentages have a box.
    std::string_view transform_origin;
    bool origin_in_own_box = false;

    PaintValue stop_color{{black, Paint::opaque}};
    double stop_opacity = 1;
    Paint background;

    Length baseline_shift;
    UnicodeBidi unicode_bidi = UnicodeBidi::normal;
    Length inline_size, shape_padding;
    std::string_view shape_inside, shape_subtract;

    /// Such as `r` and `width`, from the weakest to the strongest. They beat the attributes.
    std::vector<Declaration> geometry;
};

/// Sets a property from its text. Returns false, and changes nothing, if that is not a valid value.
using PropertySetter = bool (*)(Style& style, const Style& parent, std::string_view value);

struct Property {
    PropertySetter set;
    bool is_attribute = true;  ///< It may be written as an attribute too.
};

/// True for the properties that `Style::geometry` keeps as they are written.
[[nodiscard]] bool is_geometry(std::string_view name);

/// Null for a property that makes no difference to a plot.
[[nodiscard]] const Property* property_named(std::string_view name);

}  // namespace plotline::svg

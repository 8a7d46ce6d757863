#include "host/read/svg/painter.hpp"

#include <algorithm>

#include "common/base/cancellation.hpp"
#include "common/base/text.hpp"

namespace plotline::svg {
namespace {

bool is_graphic(Tag tag) {
    return is_shape(tag) || (tag >= Tag::svg && tag <= Tag::switch_ && tag != Tag::symbol) ||
           tag == Tag::text || (tag >= Tag::image && tag <= Tag::flow_root);
}

/// As a viewer set to English would answer, so that a plot does not depend on the locale.
bool meets_conditions(const Document& document, const Element& element) {
    if (document.find(element, "requiredExtensions")) return false;
    const std::optional<std::string_view> languages = document.find(element, "systemLanguage");
    return !languages || std::ranges::any_of(split(*languages, ','), [](std::string_view tag) {
        return is_keyword(trim(tag.substr(0, tag.find('-'))), "en");
    });
}

}  // namespace

Painter::Visit::Visit(Painter& painter, const Element& element)
    : painter_(painter),
      index_(painter.document_.index_of(element)),
      was_open_(painter.open_[index_]),
      is_effect_(element.tag >= Tag::clip_path && element.tag <= Tag::marker) {
    if (is_effect_ && painter.open_effects_++ > 0) {
        painter.report_.check(++painter.nested_effects_, limits::nested_effects, element.line);
    }
    painter.report_.check(painter.depth_ + 1, limits::depth, element.line);
    ++painter.depth_;
    painter.open_[index_] = true;
}

Painter::Visit::~Visit() {
    --painter_.depth_;
    if (is_effect_) --painter_.open_effects_;
    painter_.open_[index_] = was_open_;
}

Painter::Painter(const Document& document, const read::SvgOptions& options, Report& report)
    : document_(document),
      report_(report),
      cascade_(document, report),
      layer_names_(document),
      page_(page_of(document, options.dpi,
                    cascade_.style_in_place(document.root(), {}).font_size.value, report)),
      typesetter_(document, cascade_, options.text, report),
      open_(document.elements().size()) {}

Drawing Painter::paint() && {
    drawing_.name = report_.file();
    drawing_.shapes.reserve(document_.elements().size());
    drawing_.contours.reserve(document_.elements().size());
    const Element& root = document_.root();
    const Style& style = cascade_.style_in_place(root, page_.ruler);
    drawing_.background = over(style.background, white);
    Canvas canvas{&drawing_.shapes, nullptr, page_.user_to_page, page_.ruler.viewport};
    if (const Visit visit(*this, root); style.displayed && meets_conditions(document_, root) &&
                                        apply_effects(root, style, canvas, nullptr)) {
        paint_children(root, style, canvas);
    }
    for (const Element& element : document_.elements()) {
        cancellation_point();
        if (element.tag == Tag::script || element.tag == Tag::animation) {
            report_.count(Warning::Kind::note, "did not run",
                          element.tag == Tag::script ? "script" : "animation", element.line);
        }
    }
    settle_page();
    drawing_.warnings = report_.warnings();
    for (Warning& warning : typesetter_.warnings()) drawing_.warnings.push_back(std::move(warning));
    return std::move(drawing_);
}

void Painter::settle_page() {
    Box page{{}, {page_.width.value_or(0), page_.height.value_or(0)}};
    if (!page_.width || !page_.height) {
        report_.note("the file gives no page size: the page reaches as far as the drawing does");
        for (const Shape& shape : drawing_.shapes) {
            const Box box =
                bounds(drawing_.contours_of(shape)).grown(drawing_.stroke_width_of(shape) / 2);
            if (!page_.width) page.max.x = std::max(page.max.x, box.max.x);
            if (!page_.height) page.max.y = std::max(page.max.y, box.max.y);
        }
    }
    if (!Box{{}, {limits::coordinate, limits::coordinate}}.contains(page.max)) {
        report_.refuse(document_.root().line, "the page is past the limit of 1000 km on a side",
                       "check the width, height and viewBox of <svg>");
    }
    drawing_.page = page.max;
}

void Painter::paint_element(const Element& element, const Style& parent, Canvas canvas,
                            const Element* use) {
    if (canvas.is_copy) count_copy(element);
    if (!is_graphic(element.tag) && (element.tag != Tag::symbol || use == nullptr)) return;
    if (canvas.is_clip && !is_shape(element.tag) && element.tag != Tag::text &&
        element.tag != Tag::use) {
        return;
    }
    if (!meets_conditions(document_, element)) return;
    const Visit visit(*this, element);
    const Style style = cascade_.style_of(element, parent, ruler_for(parent, canvas));
    if (element.tag == Tag::g && !canvas.is_copy) enter_layer(element, style, canvas);
    if (!style.displayed && element.tag != Tag::symbol) return;
    if (apply_effects(element, style, canvas, use)) paint_content(element, style, canvas, use);
}

/// Returns false if nothing of the element can show.
bool Painter::apply_effects(const Element& element, const Style& style, Canvas& canvas,
                            const Element* use) {
    if (style.transform && element.tag != Tag::symbol) {
        canvas.map = canvas.map * transform_of(element, style, canvas, use);
    }
    if (element.tag == Tag::use) {
        const Point shift = point_of(element, "x", "y", ruler_for(style, canvas));
        canvas.map = canvas.map * Affine::translation(shift);
    }
    if (canvas.map.determinant() == 0) return false;
    if (canvas.measured != nullptr) return true;
    const auto box = [&] { return box_of(element, style, canvas, use); };
    if (!style.clip_path.empty()) canvas.clip = path_clip(element, style, canvas, box);
    if (canvas.is_clip) return true;
    canvas.opacity *= style.opacity;
    if (canvas.opacity == 0) return false;
    // Blended paint lets what is beneath it show, so it must not count as opaque.
    constexpr double blended_opacity = 0.9;
    if (style.blends) canvas.opacity = std::min(canvas.opacity, blended_opacity);
    if (!style.mask.empty()) canvas.clip = mask_clip(element, style, canvas, box);
    if (!style.filter.empty()) {
        omit("cannot draw", "filter", element, canvas, "the shapes are drawn without");
    }
    return true;
}

Affine Painter::transform_of(const Element& element, const Style& style, const Canvas& canvas,
                             const Element* use) {
    if (style.transform_origin.empty() && !style.origin_in_own_box) return *style.transform;
    const Box box =
        style.origin_in_own_box ? box_of(element, style, canvas, use) : Box{{}, canvas.viewport};
    if (box.empty()) return *style.transform;
    const Point origin =
        style.transform_origin.empty()
            ? box.min
            : transform_origin(style.transform_origin, box, ruler_for(style, canvas));
    return Affine::translation(origin) * *style.transform * Affine::translation(-origin);
}

Box Painter::box_of(const Element& element, const Style& style, const Canvas& canvas,
                    const Element* use) {
    Box box;
    const Canvas measuring{.measured = &box, .viewport = canvas.viewport, .is_copy = true};
    if (&element == &document_.root()) {
        paint_children(element, style, measuring);
    } else {
        paint_content(element, style, measuring, use);
    }
    return box;
}

void Painter::paint_content(const Element& element, const Style& style, const Canvas& canvas,
                            const Element* use) {
    if (is_shape(element.tag)) return paint_shape(element, style, canvas);
    switch (element.tag) {
        case Tag::svg:
        case Tag::symbol: return paint_viewport(element, style, canvas, use);
        case Tag::switch_: return paint_switch(element, style, canvas);
        case Tag::use: return paint_use(element, style, canvas);
        case Tag::text: return paint_text(element, style, canvas);
        case Tag::image:
            if (!style.visible) return;
            return omit("cannot draw", "image", element, canvas, "trace it into paths first");
        case Tag::foreign_object: return omit("cannot draw", "foreign object", element, canvas);
        case Tag::flow_root:
            return omit("cannot draw", "flowed text block", element, canvas,
                        "in Inkscape, use Text > Convert to Text");
        default: return paint_children(element, style, canvas);
    }
}

void Painter::paint_children(const Element& element, const Style& style, const Canvas& canvas) {
    for (const Element* child = document_.first_child(element); child != nullptr;
         child = document_.next_sibling(*child)) {
        paint_element(*child, style, canvas);
    }
}

void Painter::paint_switch(const Element& element, const Style& style, const Canvas& canvas) {
    for (const Element* child = document_.first_child(element); child != nullptr;
         child = document_.next_sibling(*child)) {
        if (canvas.is_copy) count_copy(*child);
        // A foreign object in a switch is followed by what to draw in its place.
        const bool has_fallback =
            child->tag == Tag::foreign_object && document_.next_sibling(*child) != nullptr;
        if (is_graphic(child->tag) && !has_fallback && meets_conditions(document_, *child)) {
            return paint_element(*child, style, canvas);
        }
    }
}

void Painter::paint_use(const Element& element, const Style& style, Canvas canvas) {
    const Element* target = follow(document_.href(element), element);
    if (target == nullptr) return;
    report_.check(copies_made_by(*target, 0), limits::copies, element.line);
    canvas.is_copy = true;
    if (canvas.measured == nullptr && !canvas.is_clip) {
        const Paint fill = resolve(style.fill, element, style, canvas);
        canvas.context_stroke = resolve(style.stroke, element, style, canvas);
        canvas.context_fill = fill;
    }
    paint_element(*target, style, canvas, &element);
}

void Painter::paint_viewport(const Element& element, const Style& style, Canvas canvas,
                             const Element* use) {
    const Ruler ruler = ruler_for(style, canvas);
    const auto side = [&](std::string_view name, Axis axis, double whole) {
        const auto given = use != nullptr ? length_of(*use, name, axis, ruler) : std::nullopt;
        return given ? *given : length_of(element, name, axis, ruler).value_or(whole);
    };
    const Point corner = point_of(element, "x", "y", ruler);
    const Point size{side("width", Axis::x, canvas.viewport.x),
                     side("height", Axis::y, canvas.viewport.y)};
    const std::optional<Box> view_box = view_box_of(document_, element);
    canvas.viewport = view_box ? view_box->size() : size;
    if (std::min({size.x, size.y, canvas.viewport.x, canvas.viewport.y}) <= 0) return;
    if (!style.overflows && canvas.measured == nullptr) {
        canvas.clip = box_clip({corner, corner + size}, element, canvas);
    }
    canvas.map = canvas.map * Affine::translation(corner);
    if (view_box) {
        canvas.map =
            canvas.map * fit(*view_box, size, document_.get(element, "preserveAspectRatio"));
    }
    paint_children(element, style, canvas);
}

void Painter::enter_layer(const Element& group, const Style& style, Canvas& canvas) {
    std::optional<std::string> name = layer_names_.of(group);
    if (!name) return;
    const bool in_skipped = canvas.layer != no_index && drawing_.layers[canvas.layer].skipped;
    drawing_.layers.push_back({.name = *name,
                               .parent = canvas.layer,
                               .hidden = !style.displayed,
                               .skipped = in_skipped || name->starts_with('%'),
                               .pause_before = name->starts_with('!')});
    canvas.layer = static_cast<Index>(drawing_.layers.size() - 1);
}

}  // namespace plotline::svg

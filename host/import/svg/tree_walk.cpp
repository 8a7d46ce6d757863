#include "host/import/svg/tree_walk.hpp"

#include <algorithm>

#include "common/base/progress.hpp"
#include "common/base/text.hpp"
#include "host/import/svg/cairo.hpp"
#include "host/import/svg/clips.hpp"
#include "host/import/svg/geometry.hpp"
#include "host/import/svg/layers.hpp"
#include "host/import/svg/markers.hpp"
#include "host/import/svg/patterns.hpp"
#include "host/import/svg/text_label.hpp"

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

/// `use`, where it is a parameter, is the <use> that refers to the element, if one does.
struct TreeWalk {
    const Document& document;
    const Page& page;
    Cascade& cascade;
    Typesetter& typesetter;
    Report& report;
    Drawing& drawing;

    PaintChildren recurse = std::bind_front(&TreeWalk::paint_children, this);
    LayerNames layer_names{document, page.producer};
    References references{document, report};
    PaintServers servers{document, cascade, report, references, drawing, recurse};
    ShapeBuilder builder{document, report, servers, drawing,
                         std::bind_front(&Patterns::paint, &patterns)};
    Patterns patterns{document, cascade, report, references, builder, drawing, recurse};
    Clips clips{document, cascade, report, references, builder, recurse};
    Markers markers{document, cascade, report, references, servers, builder, recurse};
    CairoEffects cairo{document, cascade, references, clips,
                       [this](const Element& element, const Style& parent, const Canvas& canvas) {
                           paint_element(element, parent, canvas);
                       }};

    void paint_root() {
        const Element& root = document.root();
        const Style& style = cascade.style_in_place(root, page.units);
        drawing.background = over(style.background, white);
        Canvas canvas{&page, &drawing.shapes, page.user_to_page, page.units.viewport};
        const References::Visit visit(references, root);
        if (!style.displayed || !meets_conditions(document, root)) return;
        if (apply_effects(root, style, canvas, nullptr)) paint_children(root, style, canvas);
    }

    void paint_element(const Element& element, const Style& parent, Canvas canvas,
                       const Element* use = nullptr) {
        if (canvas.is_copy) {
            references.count_copy(element);
        } else {
            // Parsing was the first half.
            const std::size_t count = document.elements().size();
            ProgressStage::reach(count + document.index_of(element), 2 * count);
        }
        if (!is_graphic(element.tag) && (element.tag != Tag::symbol || use == nullptr)) return;
        if (canvas.is_clip && !is_shape(element.tag) && element.tag != Tag::text &&
            element.tag != Tag::use) {
            return;
        }
        if (!meets_conditions(document, element)) return;
        const References::Visit visit(references, element);
        const Style style = cascade.style_of(element, parent, canvas.units_for(parent));
        if (element.tag == Tag::g && !canvas.is_copy) enter_layer(element, style, canvas);
        if (!style.displayed && element.tag != Tag::symbol) return;
        if (apply_effects(element, style, canvas, use)) paint_content(element, style, canvas, use);
    }

    /// Returns false if nothing of the element is left to paint.
    bool apply_effects(const Element& element, const Style& style, Canvas& canvas,
                       const Element* use) {
        const auto measure = [&](bool with_strokes) {
            Box content;
            Canvas ruler = canvas.measuring(content);
            ruler.measures_strokes = with_strokes;
            paint_content(element, style, ruler, use);
            return content;
        };
        const auto box = [&] { return measure(false); };
        if (style.transform && element.tag != Tag::symbol) {
            canvas.map = canvas.map * transform_of(style, canvas.units_for(style), box);
        }
        if (element.tag == Tag::use) {
            const Geometry geometry{document, report, element, canvas.units_for(style),
                                    style.geometry};
            canvas.map = canvas.map * Affine::translation(geometry.point("x", "y"));
        }
        if (canvas.map.determinant() == 0) return false;
        if (canvas.measured != nullptr) return true;
        if (is_css_shape(style.clip_path)) {
            canvas.clip = clips.css_shape(element, style, canvas, measure);
        } else if (!style.clip_path.empty()) {
            canvas.clip = clips.clip_path(element, style, canvas, box);
        }
        if (canvas.is_clip) return true;
        canvas.opacity *= style.opacity;
        if (canvas.opacity == 0) return false;
        if (style.blends) canvas.opacity = std::min(canvas.opacity, blended_opacity);
        if (!style.mask.empty() && !apply_mask(element, style, canvas, box)) return false;
        if (style.filter.empty() || whitens_mask(document, element)) return true;
        if (const auto blend = cairo.blend_of(element)) {
            cairo.paint(*blend, style, canvas);
            return false;
        }
        canvas.omit(report, "cannot draw", "filter", element, "the shapes are drawn without");
        return true;
    }

    bool apply_mask(const Element& element, const Style& style, Canvas& canvas,
                    const LazyBox& box) {
        if (cairo.is_masked_picture(element, style.mask)) {
            omit_image(element, canvas);
            return false;
        }
        if (const auto opacity = cairo.opacity_of(style.mask, canvas)) {
            canvas.opacity *= *opacity;
        } else {
            canvas.clip = clips.mask(element, style, canvas, box);
        }
        return true;
    }

    void omit_image(const Element& element, const Canvas& canvas) {
        canvas.omit(report, "cannot draw", "image", element, "trace it into paths first");
    }

    void paint_content(const Element& element, const Style& style, const Canvas& canvas,
                       const Element* use) {
        if (&element == &document.root()) return paint_children(element, style, canvas);
        if (is_shape(element.tag)) return paint_shape(element, style, canvas);
        switch (element.tag) {
            case Tag::svg:
            case Tag::symbol: return paint_viewport(element, style, canvas, use);
            case Tag::switch_: return paint_switch(element, style, canvas);
            case Tag::use: return paint_use(element, style, canvas);
            case Tag::text:
            case Tag::flow_root:
                return typesetter.paint(element, style, canvas, references, builder);
            case Tag::image:
                if (style.visible) omit_image(element, canvas);
                return;
            case Tag::foreign_object:
                return canvas.omit(report, "cannot draw", "foreign object", element);
            default: return paint_children(element, style, canvas);
        }
    }

    void paint_children(const Element& element, const Style& style, const Canvas& canvas) {
        for (const Element* child = document.first_child(element); child != nullptr;
             child = document.next_sibling(*child)) {
            paint_element(*child, style, canvas);
        }
    }

    void paint_switch(const Element& element, const Style& style, const Canvas& canvas) {
        for (const Element* child = document.first_child(element); child != nullptr;
             child = document.next_sibling(*child)) {
            if (canvas.is_copy) references.count_copy(*child);
            // A foreign object in a switch is followed by what to draw in its place.
            const bool has_fallback =
                child->tag == Tag::foreign_object && document.next_sibling(*child) != nullptr;
            if (is_graphic(child->tag) && !has_fallback && meets_conditions(document, *child)) {
                if (check_fallback(document, *child, canvas, report)) {
                    paint_element(*child, style, canvas);
                }
                return;
            }
        }
    }

    void paint_use(const Element& element, const Style& style, Canvas canvas) {
        const Element* target = references.follow(document.href(element), element);
        if (target == nullptr) return;
        report.check(references.copies_made_by(*target), limits::copies, element.line);
        canvas.is_copy = true;
        if (canvas.measured == nullptr && !canvas.is_clip) {
            servers.set_context(element, style, canvas);
        }
        paint_element(*target, style, canvas, &element);
    }

    void paint_viewport(const Element& element, const Style& style, Canvas canvas,
                        const Element* use) {
        const Geometry own{document, report, element, canvas.units_for(style)};
        const auto side = [&](std::string_view name, Axis axis, double whole) {
            const auto given = use != nullptr
                                   ? Geometry{document, report, *use, own.units}.length(name, axis)
                                   : std::nullopt;
            return given ? *given : own.length(name, axis).value_or(whole);
        };
        const Point corner = own.point("x", "y");
        const Point size{side("width", Axis::x, canvas.viewport.x),
                         side("height", Axis::y, canvas.viewport.y)};
        const std::optional<Box> view_box = view_box_of(document, element);
        canvas.viewport = view_box ? view_box->size() : size;
        if (std::min({size.x, size.y, canvas.viewport.x, canvas.viewport.y}) <= 0) return;
        if (!style.overflows && canvas.measured == nullptr) {
            canvas.clip = builder.add_clip({corner, corner + size}, element, canvas);
        }
        canvas.map = canvas.map * Affine::translation(corner);
        if (view_box) {
            canvas.map = canvas.map * fit(*view_box, size, own.text("preserveAspectRatio"));
        }
        paint_children(element, style, canvas);
    }

    void paint_shape(const Element& element, const Style& style, const Canvas& canvas) {
        Figure figure =
            figure_of({document, report, element, canvas.units_for(style), style.geometry},
                      builder.segments_left());
        if (figure.faulty) {
            canvas.omit(report, "found an error in", "path", element, "drawn up to the error");
        }
        const bool has_markers =
            !(style.marker_start.empty() && style.marker_mid.empty() && style.marker_end.empty());
        if (!has_markers || !style.visible || canvas.is_clip || canvas.measured != nullptr) {
            return builder.add(std::move(figure.contours), element, style, canvas);
        }
        if (style.markers_first) markers.paint(figure.contours, element, style, canvas);
        builder.add(figure.contours, element, style, canvas);
        if (!style.markers_first) markers.paint(figure.contours, element, style, canvas);
    }

    void enter_layer(const Element& group, const Style& style, Canvas& canvas) {
        std::optional<std::string> name = layer_names.of(group);
        if (!name) return;
        canvas.in_skipped_layer = canvas.in_skipped_layer || name->starts_with('%');
        drawing.layers.push_back({.name = *name,
                                  .parent = canvas.layer,
                                  .hidden = !style.displayed,
                                  .skipped = canvas.in_skipped_layer,
                                  .pause_before = name->starts_with('!')});
        canvas.layer = static_cast<Index>(drawing.layers.size() - 1);
    }
};

}  // namespace

void paint_tree(const Document& document, const Page& page, Cascade& cascade,
                Typesetter& typesetter, Report& report, Drawing& drawing) {
    TreeWalk{document, page, cascade, typesetter, report, drawing}.paint_root();
}

}  // namespace plotline::svg

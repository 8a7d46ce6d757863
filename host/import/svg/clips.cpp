#include "host/import/svg/clips.hpp"

#include <unordered_set>

#include "host/import/svg/cairo.hpp"
#include "host/import/svg/css_shapes.hpp"
#include "host/import/svg/geometry.hpp"

namespace plotline::svg {
namespace {

/// A mask that lets less than this through hides; one that stops less than this is clear.
constexpr double faintest_through_mask = 0.1;

/// Makes a mask's paint white or black, as a clip's is. Returns false if it was in between.
bool threshold(Paint& paint, bool by_alpha) {
    if (!paint.visible()) return true;
    const double through = paint.opacity() * (by_alpha ? 1 : lightness(paint.color));
    const bool covers = !by_alpha && paint.opacity() > 1 - faintest_through_mask;
    if (through >= faintest_through_mask) {
        paint = {white, Paint::opaque};
        return through > 1 - faintest_through_mask;
    }
    paint = covers ? Paint{black, Paint::opaque} : Paint{};
    return covers;
}

Box mask_region(Geometry mask, const LazyBox& box) {
    const bool by_box = mask.text("maskUnits") != "userSpaceOnUse";
    if (by_box) mask.units.viewport = {1, 1};
    const Point corner = mask.point("x", "y", mask.units.viewport * -0.1);
    const Box region{corner, corner + mask.point("width", "height", mask.units.viewport * 1.2)};
    return by_box ? unit_square_to(box())(region) : region;
}

/// Among its descendants, or in what they copy.
bool shows_picture(const Element& mask, const Document& document, References& references) {
    std::vector<const Element*> waiting{&mask};
    std::unordered_set<const Element*> seen;
    while (!waiting.empty()) {
        const Element& group = *waiting.back();
        waiting.pop_back();
        for (const Element& part : references.count_subtree(group)) {
            if (part.tag == Tag::image) return true;
            if (part.tag != Tag::use) continue;
            const Element* copied = document.resolve(document.href(part));
            if (copied != nullptr && seen.insert(copied).second) waiting.push_back(copied);
        }
    }
    return false;
}

}  // namespace

Index Clips::clip_path(const Element& element, const Style& style, const Canvas& canvas,
                       const LazyBox& box) {
    const Element* source = references.follow_effect(style.clip_path, element);
    if (source == nullptr || source->tag != Tag::clip_path) return canvas.clip;
    const Index index = document.index_of(*source);
    const Style& own = cascade.style_in_place(*source, canvas.page->units);
    const bool by_box = document.get(*source, "clipPathUnits") == "objectBoundingBox";
    // Charts put the same clip on each of thousands of shapes.
    const bool reusable = !by_box && own.clip_path.empty();
    if (const auto last = last_uses.find(index); reusable && last != last_uses.end()) {
        const auto& [map, viewport, within, clip] = last->second;
        if (map == canvas.map && viewport == canvas.viewport && within == canvas.clip) return clip;
    }
    const References::Visit visit(references, *source);
    references.count_copy(*source);
    Clip clip{.within = own.clip_path.empty() ? canvas.clip : clip_path(*source, own, canvas, box)};
    Canvas inside = canvas.offscreen(clip.shapes, canvas.map);
    inside.is_clip = true;
    const auto own_box = [&] {
        Box content;
        paint_children(*source, own, canvas.measuring(content));
        return content;
    };
    if (own.transform) inside.map = inside.map * transform_of(own, canvas.units_for(own), own_box);
    if (by_box) inside.map = inside.map * unit_square_to(box());
    paint_children(*source, own, inside);
    const Index added = builder.add_clip(std::move(clip));
    last_uses[index] = {canvas.map, canvas.viewport, canvas.clip, added};
    return added;
}

bool is_css_shape(std::string_view clip_path) {
    return !clip_path.starts_with('#') &&
           (clip_path.ends_with("-box") || clip_path.find('(') != clip_path.npos);
}

Index Clips::css_shape(const Element& element, const Style& style, const Canvas& canvas,
                       const std::function<Box(bool with_strokes)>& measure) {
    std::string_view function = "inset(0)";
    std::string_view box_name = "stroke-box";
    for (const std::string_view term : terms_of(style.clip_path)) {
        (term.ends_with("-box") ? box_name : function) = term;
    }
    Box box{{}, canvas.viewport};
    if (&element == &document.root()) {
        box = view_box_of(document, element).value_or(box);
    } else if (box_name != "view-box") {
        box = measure(box_name != "fill-box" && box_name != "content-box" &&
                      box_name != "padding-box");
    }
    if (box.empty()) return canvas.clip;
    LengthContext units = canvas.units_for(style);
    units.viewport = box.size();
    std::optional<CssShape> shape = parse_css_shape(function, units, builder.segments_left());
    if (!shape) {
        canvas.omit(report, "ignored", "invalid CSS shape", element, "use a <clipPath> instead");
        return canvas.clip;
    }
    Clip clip{.within = canvas.clip};
    Canvas inside = canvas.offscreen(clip.shapes, canvas.map * Affine::translation(box.min));
    inside.is_clip = true;
    Style plain;
    plain.clip_rule = shape->rule;
    builder.add(std::move(shape->contours), element, plain, inside);
    return builder.add_clip(std::move(clip));
}

Index Clips::mask(const Element& element, const Style& style, const Canvas& canvas,
                  const LazyBox& box) {
    const Element* source = references.follow_effect(style.mask, element);
    if (source == nullptr || source->tag != Tag::mask) return canvas.clip;
    const References::Visit visit(references, *source);
    references.count_copy(*source);
    const Style& own = cascade.style_in_place(*source, canvas.page->units);
    Canvas outside = canvas;
    if (!own.mask.empty()) outside.clip = mask(*source, own, canvas, box);
    const Box region = mask_region({document, report, *source, canvas.units_for(own)}, box);
    Clip clip{.within = builder.add_clip(region, *source, outside)};

    Canvas inside = canvas.offscreen(clip.shapes, canvas.map);
    if (document.get(*source, "maskContentUnits") == "objectBoundingBox") {
        inside.map = inside.map * unit_square_to(box());
    }
    if (shows_picture(*source, document, references)) {
        canvas.omit(report, "cannot draw", "picture mask", element, "the shapes are drawn without");
        return clip.within;
    }
    paint_children(*source, own, inside);

    const Element* first = document.first_child(*source);
    const bool by_alpha = own.alpha_mask || (first != nullptr && whitens_mask(document, *first));
    bool plain = true;
    for (Shape& shape : clip.shapes) {
        plain = threshold(shape.fill, by_alpha) && plain;
        plain = threshold(shape.stroke, by_alpha) && plain;
    }
    if (!plain) {
        canvas.omit(report, "cannot fade by", "soft mask", element, "it cuts as a clip does");
    }
    return builder.add_clip(std::move(clip));
}

}  // namespace plotline::svg

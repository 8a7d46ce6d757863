// Viewports, clip paths and masks all become the drawing's clips.
#include "host/read/svg/painter.hpp"

namespace plotline::svg {
namespace {

/// A mask that lets less than this through hides; one that lets more than the rest through is
/// plain.
constexpr double faintest_through_mask = 0.1;

Affine unit_square_to(const Box& box) {
    if (box.empty()) return Affine::scaling(0, 0);
    return Affine::translation(box.min) * Affine::scaling(box.width(), box.height());
}

/// Makes a mask's paint white or black, as a clip's is. Returns false if it was in between.
bool make_plain(Paint& paint, bool by_alpha) {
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

}  // namespace

Index Painter::add_clip(Clip clip) {
    drawing_.clips.push_back(std::move(clip));
    return static_cast<Index>(drawing_.clips.size() - 1);
}

Index Painter::box_clip(const Box& box, const Element& element, const Canvas& canvas) {
    if (box.width() <= 0 || box.height() <= 0) return add_clip({});
    report_.check(segments_ += 4, limits::segments, element.line);
    Shape shape{.fill = {white, Paint::opaque}};
    place(shape, {rectangle(box, {})}, canvas.map, element);
    return add_clip({{shape}, canvas.clip});
}

Index Painter::path_clip(const Element& element, const Style& style, const Canvas& canvas,
                         const std::function<Box()>& box) {
    const Element* source = follow(style.clip_path, element);
    if (source == nullptr || source->tag != Tag::clip_path) return canvas.clip;
    const Index index = document_.index_of(*source);
    const Style& own = cascade_.style_in_place(*source, page_.ruler);
    const bool by_box = document_.get(*source, "clipPathUnits") == "objectBoundingBox";
    // Charts put the same clip on each of thousands of shapes.
    const bool reusable = !by_box && own.clip_path.empty();
    if (const auto last = last_clips_.find(index); reusable && last != last_clips_.end()) {
        const auto& [map, viewport, within, clip] = last->second;
        if (map == canvas.map && viewport == canvas.viewport && within == canvas.clip) return clip;
    }
    const Visit visit(*this, *source);
    count_copy(*source);
    Clip clip{.within = own.clip_path.empty() ? canvas.clip : path_clip(*source, own, canvas, box)};
    Canvas inside{.shapes = &clip.shapes,
                  .map = canvas.map,
                  .viewport = canvas.viewport,
                  .is_clip = true,
                  .is_copy = true};
    if (own.transform) inside.map = inside.map * transform_of(*source, own, canvas, nullptr);
    if (by_box) inside.map = inside.map * unit_square_to(box());
    paint_children(*source, own, inside);
    const Index added = add_clip(std::move(clip));
    last_clips_[index] = {canvas.map, canvas.viewport, canvas.clip, added};
    return added;
}

Box Painter::mask_region(const Element& mask, Ruler ruler, const std::function<Box()>& box) {
    const bool by_box = document_.get(mask, "maskUnits") != "userSpaceOnUse";
    if (by_box) ruler.viewport = {1, 1};
    const Point whole = ruler.viewport;
    const Point corner{length_of(mask, "x", Axis::x, ruler).value_or(-0.1 * whole.x),
                       length_of(mask, "y", Axis::y, ruler).value_or(-0.1 * whole.y)};
    const Point size{length_of(mask, "width", Axis::x, ruler).value_or(1.2 * whole.x),
                     length_of(mask, "height", Axis::y, ruler).value_or(1.2 * whole.y)};
    const Box region{corner, corner + size};
    return by_box ? unit_square_to(box())(region) : region;
}

Index Painter::mask_clip(const Element& element, const Style& style, const Canvas& canvas,
                         const std::function<Box()>& box) {
    const Element* source = follow(style.mask, element);
    if (source == nullptr || source->tag != Tag::mask) return canvas.clip;
    const Visit visit(*this, *source);
    count_copy(*source);
    const Style& own = cascade_.style_in_place(*source, page_.ruler);
    Canvas outside = canvas;
    if (!own.mask.empty()) outside.clip = mask_clip(*source, own, canvas, box);
    Clip clip{.within =
                  box_clip(mask_region(*source, ruler_for(own, canvas), box), *source, outside)};

    Canvas inside{
        .shapes = &clip.shapes, .map = canvas.map, .viewport = canvas.viewport, .is_copy = true};
    if (document_.get(*source, "maskContentUnits") == "objectBoundingBox") {
        inside.map = inside.map * unit_square_to(box());
    }
    paint_children(*source, own, inside);

    const auto parts = document_.elements().subspan(document_.index_of(*source),
                                                    source->end - document_.index_of(*source));
    report_.check(copies_ += parts.size(), limits::copies, source->line);
    if (std::ranges::any_of(parts, [](const Element& part) { return part.tag == Tag::image; })) {
        omit("cannot draw", "picture mask", element, canvas, "the shapes are drawn without");
        return clip.within;
    }
    bool plain = true;
    for (Shape& shape : clip.shapes) {
        plain = make_plain(shape.fill, own.alpha_mask) && plain;
        plain = make_plain(shape.stroke, own.alpha_mask) && plain;
    }
    if (!plain) omit("cannot fade by", "soft mask", element, canvas, "it cuts as a clip does");
    return add_clip(std::move(clip));
}

}  // namespace plotline::svg

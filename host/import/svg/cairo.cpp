#include "host/import/svg/cairo.hpp"

#include <array>

namespace plotline::svg {
namespace {

/// What an attribute such as `mask="url(#id)"` names.
const Element* named_by(const Document& document, const Element& element, std::string_view name) {
    const std::string_view value = document.get(element, name);
    if (!value.starts_with("url(") || !value.ends_with(')')) return nullptr;
    return document.resolve(value.substr(4, value.size() - 5));
}

const Element* only_child(const Document& document, const Element& element) {
    const Element* child = document.first_child(element);
    return child != nullptr && document.next_sibling(*child) == nullptr ? child : nullptr;
}

/// The element, or what it holds alone inside any number of groups.
const Element* ungrouped(const Document& document, const Element* element) {
    while (element != nullptr && element->tag == Tag::g) element = only_child(document, *element);
    return element;
}

bool is_uniform(const Document& document, const Element* rect) {
    return rect != nullptr && rect->tag == Tag::rect &&
           document.get(*rect, "fill").find("url(") == std::string_view::npos &&
           document.get(*rect, "style").find("url(") == std::string_view::npos;
}

/// The two groups that the element's filter takes in and combines by `operation`.
std::optional<std::array<const Element*, 2>> filter_inputs(const Document& document,
                                                           const Element& element,
                                                           std::string_view operation) {
    const Element* filter = named_by(document, element, "filter");
    if (filter == nullptr || filter->end != document.index_of(*filter) + 4) return std::nullopt;
    const std::array inputs{document.resolve(document.href(filter[1])),
                            document.resolve(document.href(filter[2]))};
    if (document.names()[filter[3].name] != operation) return std::nullopt;
    // Each is written before its use, which also rules out a cycle.
    for (const Element* input : inputs) {
        if (input == nullptr || input->tag != Tag::g || input->end > document.index_of(element)) {
            return std::nullopt;
        }
    }
    return inputs;
}

}  // namespace

bool whitens_mask(const Document& document, const Element& group) {
    const Element* mask = document.parent(group);
    if (mask == nullptr || mask->tag != Tag::mask || only_child(document, *mask) != &group) {
        return false;
    }
    const Element* filter = named_by(document, group, "filter");
    const Element* matrix = filter != nullptr ? only_child(document, *filter) : nullptr;
    return matrix != nullptr &&
           document.get(*matrix, "values") == "0 0 0 0 1 0 0 0 0 1 0 0 0 0 1 0 0 0 1 0";
}

std::optional<double> CairoEffects::opacity_of(std::string_view mask, const Canvas& canvas) {
    const Element* source = document.resolve(mask);
    const Element* group = source != nullptr ? only_child(document, *source) : nullptr;
    // That of blended paint is wrapped in a second mask.
    if (const Element* inner = group != nullptr ? only_child(document, *group) : nullptr) {
        const Element* wrapped = named_by(document, *inner, "mask");
        if (wrapped != nullptr && is_uniform(document, only_child(document, *inner))) {
            group = only_child(document, *wrapped);
        }
    }
    if (group == nullptr || !whitens_mask(document, *group)) return std::nullopt;
    const Element* rect = only_child(document, *group);
    if (!is_uniform(document, rect)) return std::nullopt;
    return cascade.style_in_place(*rect, canvas.page->units).fill_opacity;
}

bool CairoEffects::is_masked_picture(const Element& element, std::string_view mask) {
    const auto is_copy_of_image = [&](const Element* use) {
        if (use == nullptr || use->tag != Tag::use) return false;
        const Element* target = document.resolve(document.href(*use));
        return target != nullptr && target->tag == Tag::image;
    };
    const Element* source = document.resolve(mask);
    if (source == nullptr ||
        !is_copy_of_image(ungrouped(document, only_child(document, *source)))) {
        return false;
    }
    const Element* color = ungrouped(document, &element);
    return is_copy_of_image(color) || (color != nullptr && color->tag == Tag::rect);
}

// The blend within the clip is added to the backdrop outside it.
std::optional<CairoEffects::Blend> CairoEffects::blend_of(const Element& element) const {
    const auto parts = filter_inputs(document, element, "feComposite");
    if (!parts) return std::nullopt;
    const Element& clipped = *parts->front();
    const auto blended = filter_inputs(document, clipped, "feBlend");
    if (blended) return Blend{blended->back(), &clipped, blended->front()};
    // A blend that SVG lacks is replaced by a picture of its result.
    const Element* picture = only_child(document, clipped);
    if (picture == nullptr || !document.find(clipped, "mask")) return std::nullopt;
    return Blend{parts->back(), &clipped, picture};
}

void CairoEffects::paint(const Blend& top, const Style& style, const Canvas& canvas) {
    struct Level {
        Blend blend;
        Canvas canvas;
        Canvas of_backdrop;
        const Element* rest;  ///< Of the backdrop, after the blend below.
    };
    const auto moved_by = [&](const Element& group, Canvas moved) {
        references.count_copy(group);
        const Style own = cascade.style_of(group, style, moved.units_for(style));
        moved.map = moved.map * own.transform.value_or(Affine{});
        moved.is_copy = true;
        return moved;
    };
    // Each backdrop starts with the blend before it, and a page may have too many to recurse.
    std::vector<Level> levels;
    Canvas below = canvas;
    below.is_copy = true;
    for (std::optional<Blend> blend = top; blend;) {
        const Element* first = document.first_child(*blend->backdrop);
        Level& level =
            levels.emplace_back(Level{*blend, below, moved_by(*blend->backdrop, below), first});
        blend = first != nullptr ? blend_of(*first) : std::nullopt;
        if (!blend) break;
        below = moved_by(*first, level.of_backdrop);
        level.rest = document.next_sibling(*first);
    }
    for (; !levels.empty(); levels.pop_back()) {
        const Level& level = levels.back();
        for (const Element* part = level.rest; part != nullptr;
             part = document.next_sibling(*part)) {
            paint_element(*part, style, level.of_backdrop);
        }
        paint_source(level.blend, style, level.canvas);
    }
}

void CairoEffects::paint_source(const Blend& blend, const Style& style, Canvas canvas) {
    const LengthContext units = canvas.units_for(style);
    // Cairo's surface reaches a tenth beyond the page, and starts at its own origin.
    const auto surface = [&] { return Box{{}, canvas.viewport * 1.2}; };
    canvas.clip =
        clips.mask(*blend.clipped, cascade.style_of(*blend.clipped, style, units), canvas, surface);
    canvas.opacity = std::min(canvas.opacity, blended_opacity);

    // A line becomes a mask over a sheet of its colour. The pen must follow the line itself.
    const Element* stencil = named_by(document, *blend.source, "mask");
    const Element* sheet = ungrouped(document, blend.source);
    if (stencil == nullptr || !is_uniform(document, sheet) || canvas.measured != nullptr) {
        return paint_element(*blend.source, style, canvas);
    }
    const Style& color = cascade.style_in_place(*sheet, units);
    canvas.opacity *= color.fill_opacity;
    const std::size_t first = canvas.shapes->size();
    for (const Element* part = document.first_child(*stencil); part != nullptr;
         part = document.next_sibling(*part)) {
        paint_element(*part, style, canvas);
    }
    for (Shape& shape : std::span(*canvas.shapes).subspan(first)) {
        shape.fill.color = shape.stroke.color = color.fill.paint.color;
    }
}

}  // namespace plotline::svg

// Clip paths and masks both become the drawing's clips.
#pragma once

#include "host/import/svg/shapes.hpp"

namespace plotline::svg {

/// True for a value of `clip-path` that describes a shape, and names no element.
[[nodiscard]] bool is_css_shape(std::string_view clip_path);

struct Clips {
    struct LastUse {
        Affine map;
        Point viewport;
        Index within, clip;
    };

    const Document& document;
    Cascade& cascade;
    Report& report;
    References& references;
    ShapeBuilder& builder;
    PaintChildren paint_children;
    std::unordered_map<Index, LastUse> last_uses;  ///< Of each <clipPath>.

    /// Each returns the clip for the element's content, which lies within the canvas's own.
    [[nodiscard]] Index clip_path(const Element& element, const Style& style, const Canvas& canvas,
                                  const LazyBox& box);
    [[nodiscard]] Index css_shape(const Element& element, const Style& style, const Canvas& canvas,
                                  const std::function<Box(bool with_strokes)>& measure);
    [[nodiscard]] Index mask(const Element& element, const Style& style, const Canvas& canvas,
                             const LazyBox& box);
};

}  // namespace plotline::svg

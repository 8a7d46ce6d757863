// The state that the walk of the tree hands down from an element to its children.
#pragma once

#include "host/import/svg/page.hpp"
#include "host/import/svg/viewport.hpp"

namespace plotline::svg {

/// Blended paint lets what is beneath it show, so it must not count as opaque.
inline constexpr double blended_opacity = 0.9;

/// What an element is painted into, and what its ancestors do to it besides their style.
struct Canvas {
    const Page* page;
    std::vector<Shape>* shapes = nullptr;
    Affine map;  ///< From user units to the page.
    Point viewport;
    Box* measured = nullptr;  ///< If set, geometry is added to this box and not painted.
    bool measures_strokes = false;
    double opacity = 1;
    Index clip = no_index;
    Index layer = no_index;
    Paint context_fill, context_stroke;
    bool in_skipped_layer = false;
    bool is_clip = false;  ///< Only geometry counts, as in a <clipPath>.
    bool is_copy = false;  ///< Reached through a reference.

    [[nodiscard]] LengthContext units_for(const Style& style) const {
        LengthContext units = page->units;
        units.viewport = viewport;
        units.font_size = style.font_size.value;
        return units;
    }

    /// A fresh canvas in the same viewport, for the content of a clip, a mask or a pattern.
    [[nodiscard]] Canvas offscreen(std::vector<Shape>& into, const Affine& to_page) const {
        return {
            .page = page, .shapes = &into, .map = to_page, .viewport = viewport, .is_copy = true};
    }

    /// The same canvas, for one tile of a pattern: its copies are clipped, and it is not.
    [[nodiscard]] Canvas tile(std::vector<Shape>& into) const {
        Canvas inside = *this;
        inside.shapes = &into;
        inside.clip = no_index;
        inside.is_copy = true;
        return inside;
    }

    [[nodiscard]] Canvas measuring(Box& box) const {
        return {.page = page, .viewport = viewport, .measured = &box, .is_copy = true};
    }

    /// Warns, unless it would not be plotted: a picture to trace over often stays in a "%" layer.
    void omit(Report& report, std::string_view verb, std::string_view noun, const Element& element,
              std::string_view detail = {}) const {
        if (measured == nullptr && !in_skipped_layer) report.omit(verb, noun, element.line, detail);
    }
};

/// The way back into the walk, for clips, masks, markers and patterns.
using PaintChildren = std::function<void(const Element& parent, const Style&, const Canvas&)>;

}  // namespace plotline::svg

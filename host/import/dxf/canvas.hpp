// Collects shapes in millimetres with Y up, wherever they lie, and then finds their page.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "host/import/dxf/limits.hpp"
#include "host/model/drawing.hpp"

namespace plotline::dxf {

class Canvas {
public:
    /// `shapes` is about how many there will be.
    explicit Canvas(std::size_t shapes);

    [[nodiscard]] Index add_layer(Layer layer);

    /// The area inside `outline`, as far as it lies `within` another clip.
    [[nodiscard]] Index add_clip(Path outline, Index within);

    /// A style whose widths are in the units that `map` takes to the canvas.
    [[nodiscard]] Index add_line_style(const Affine& map);

    /// Sets where `shape` has its contours. One that has no line style gets that of a hairline.
    void add(Shape shape, std::vector<Contour> contours);

    /// On `paper` if that holds all of it, and otherwise on a page that is just large enough.
    [[nodiscard]] Drawing finish(std::optional<Box> paper) &&;

private:
    void keep(Shape& shape, std::vector<Contour> contours);

    Drawing drawing_;
    std::vector<Box> clip_boxes_;
    Box bounds_;
};

}  // namespace plotline::dxf

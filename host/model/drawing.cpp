#include "host/model/drawing.hpp"

namespace plotline {

bool LineStyle::has_gaps() const {
    for (std::size_t i = 1; i < dashes.size(); i += 2) {
        if (dashes[i] > 0) return true;
    }
    return false;
}

double Drawing::stroke_width_of(const Shape& shape) const {
    if (!shape.stroke.visible()) return 0;
    return shape.stroke_width * line_styles[shape.line_style].units.largest_scale();
}

Box bounds(std::span<const Contour> contours) {
    Box box;
    for (const Contour& contour : contours) box.add(bounds(contour.path));
    return box;
}

}  // namespace plotline

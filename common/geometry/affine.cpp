#include "common/geometry/affine.hpp"

#include <numbers>

namespace plotline {

Affine Affine::rotation(double degrees) {
    const double radians = std::fmod(degrees, 360) * std::numbers::pi / 180;
    double cosine = std::cos(radians);
    double sine = std::sin(radians);
    if (std::fmod(degrees, 90) == 0) {
        cosine = std::round(cosine);
        sine = std::round(sine);
    }
    return {cosine, sine, -sine, cosine, 0, 0};
}

Box Affine::operator()(const Box& box) const {
    Box image;
    if (box.empty()) return image;
    for (const Point corner : {box.min, box.max, {box.min.x, box.max.y}, {box.max.x, box.min.y}}) {
        image.add((*this)(corner));
    }
    return image;
}

Affine Affine::inverse() const {
    const double det = determinant();
    const Affine linear{d / det, -b / det, -c / det, a / det, 0, 0};
    return linear * translation({-e, -f});
}

double Affine::largest_scale() const {
    return (norm({a + d, b - c}) + norm({a - d, b + c})) / 2;
}

}  // namespace plotline

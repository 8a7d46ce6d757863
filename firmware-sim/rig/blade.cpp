#include "firmware-sim/rig/blade.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace plotline::sim {

void Blade::drag(Point from, Point to, const std::function<void(Point)>& cut) {
    const double way = distance(from, to);
    if (trails() && way > 0) {
        constexpr double in_line = 1e-4;  // Radians.
        const Point ahead = (to - from) / way;
        // On a tractrix, the tangent of half the angle to the pull falls by 1/e with each offset.
        const double half_tangent =
            std::tan(std::atan2(cross(ahead, edge_), dot(ahead, edge_)) / 2);
        for (double gone = 0; gone < way;) {
            gone = std::min(way, gone + offset_ / 16);
            const double angle = 2 * std::atan(half_tangent * std::exp(-gone / offset_));
            edge_ = ahead * std::cos(angle) + perpendicular(ahead) * std::sin(angle);
            if (std::abs(angle) < in_line) break;
            if (gone < way) cut(tip(from + ahead * gone));
        }
    }
    cut(tip(to));
}

void Blade::turn_to(double degrees) {
    const double angle = degrees * std::numbers::pi / 180;
    edge_ = {std::cos(angle), std::sin(angle)};
}

}  // namespace plotline::sim

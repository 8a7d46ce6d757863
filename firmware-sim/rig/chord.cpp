#include "firmware-sim/rig/chord.hpp"

namespace plotline::sim {

bool Chord::extend_to(Point point) {
    const Point ray = point - from_;
    const double reach = norm(ray);
    if (reach < length_) return false;
    if (narrowed_ && (cross(left_edge_, ray) > 0 || cross(right_edge_, ray) < 0)) return false;
    if (reach > slack_) {
        // The two tangents from the chord's start to a circle of slack round the point.
        const Point ahead = ray * std::sqrt(reach * reach - slack_ * slack_);
        const Point aside = perpendicular(ray) * slack_;
        if (!narrowed_ || cross(left_edge_, ahead + aside) < 0) left_edge_ = ahead + aside;
        if (!narrowed_ || cross(right_edge_, ahead - aside) > 0) right_edge_ = ahead - aside;
        narrowed_ = true;
    }
    to_ = point;
    length_ = reach;
    return true;
}

}  // namespace plotline::sim

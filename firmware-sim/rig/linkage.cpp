#include "firmware-sim/rig/linkage.hpp"

#include <algorithm>
#include <cmath>

namespace plotline::sim {

Linkage::Linkage(const Travel& travel, const BuildFaults& faults) {
    const Point scale = faults.scale.value_or(Point{1, 1});
    Point zero = travel.origin;
    const auto rail = [&](Point axis, bool mirrored) {
        if (mirrored) {
            zero = zero + axis * (2 * dot(travel.bed().centre() - travel.origin, axis));
            axis = -axis;
        }
        return axis.x == 0 ? Affine::rotation(-faults.skew.value_or(0))(axis) : axis;
    };
    const Point x = rail(travel.x_axis, faults.mirrored_x) * scale.x;
    const Point y = rail(travel.y_axis, faults.mirrored_y) * scale.y;
    to_bed_ = Affine::translation(zero + travel.pen_offset) * Affine{x.x, x.y, y.x, y.y, 0, 0};

    const Point backlash = faults.backlash.value_or(Point{});
    const Point away = travel.to_device().vector(travel.inwards());
    play_.add(Point{});
    play_.add(Point{away.x * backlash.x / scale.x, away.y * backlash.y / scale.y});
}

Point Linkage::follow(Point motors) {
    slides_ = {std::clamp(slides_.x, motors.x - play_.max.x, motors.x - play_.min.x),
               std::clamp(slides_.y, motors.y - play_.max.y, motors.y - play_.min.y)};
    return pen();
}

std::array<double, 2> Linkage::play_ends(Point from, Point to) const {
    const auto share = [&](double Point::*axis) {
        const double way = to.*axis - from.*axis;
        const double contact = slides_.*axis + (way > 0 ? play_.max : play_.min).*axis;
        return way == 0 ? 0 : (contact - from.*axis) / way;
    };
    const double x = share(&Point::x);
    const double y = share(&Point::y);
    return {std::min(x, y), std::max(x, y)};
}

}  // namespace plotline::sim

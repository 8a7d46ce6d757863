// Where the pen can draw, once its offset and the faults of the mechanism are allowed for.
#include <algorithm>
#include <cmath>
#include <numbers>

#include "common/machine/machine.hpp"

namespace plotline {
namespace {

/// From a pair for the machine's own X and Y to one for across and along the bed.
Point across_and_along(const Travel& travel, Point pair) {
    return travel.x_axis.x != 0 ? pair : Point{pair.y, pair.x};
}

Point nearest_in(const Box& box, Point point) {
    return {std::clamp(point.x, box.min.x, std::max(box.min.x, box.max.x)),
            std::clamp(point.y, box.min.y, std::max(box.min.y, box.max.y))};
}

}  // namespace

Affine Travel::to_pen() const {
    const Point gain = across_and_along(*this, scale);
    const double lean = skew * std::numbers::pi / 180;
    Affine map{gain.x, 0, gain.y * std::sin(lean), gain.y * std::cos(lean), 0, 0};
    return Affine::translation(origin - map(origin) + pen_offset) * map;
}

Point Travel::take_up() const {
    const Point play = across_and_along(*this, backlash);
    const Point gain = across_and_along(*this, scale);
    return {inwards().x * play.x / gain.x, inwards().y * play.y / gain.y};
}

Box Travel::holder_reach() const {
    const Point extra = take_up();
    const Box room{{std::max(0.0, -extra.x), std::max(0.0, -extra.y)},
                   size - Point{std::max(0.0, extra.x), std::max(0.0, extra.y)}};
    // Skew makes it a parallelogram, and this is the upright box inside that.
    const Affine map = to_pen();
    const Point lower_left = map(room.min);
    const Point lower_right = map(Point{room.max.x, room.min.y});
    const Point upper_left = map(Point{room.min.x, room.max.y});
    const Point upper_right = map(room.max);
    return {{std::max({0.0, lower_left.x, upper_left.x}), std::max(0.0, lower_left.y)},
            {std::min({size.x, lower_right.x, upper_right.x}), std::min(size.y, upper_left.y)}};
}

SheetPlace Travel::sheet_place() const {
    if (sheet) return *sheet;
    const auto share = [](double at, double length) {
        return at == length / 2 ? 0.5 : at > length / 2 ? 1.0 : 0.0;
    };
    return {nearest_in(holder_reach(), origin), {share(origin.x, size.x), share(origin.y, size.y)}};
}

}  // namespace plotline

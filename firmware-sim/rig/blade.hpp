// A drag knife: a blade that turns freely in its holder, with its tip off the axis. In the material
// the tip can only move along its edge, so it trails the holder as a bicycle's back wheel does.
#pragma once

#include <functional>

#include "common/geometry/point.hpp"

namespace plotline::sim {

class Blade {
public:
    /// With no offset it is a pen.
    Blade(double offset, double degrees) : offset_(offset) { turn_to(degrees); }

    [[nodiscard]] bool trails() const { return offset_ > 0; }

    /// A lifted blade keeps its direction.
    [[nodiscard]] Point tip(Point holder) const { return holder - edge_ * offset_; }

    /// The holder goes in a straight line. `cut` is told the tip's way, in short steps.
    void drag(Point from, Point to, const std::function<void(Point)>& cut);

    /// As a finger would. From X towards Y.
    void turn_to(double degrees);

private:
    double offset_;
    Point edge_;  ///< The direction from the tip to the axis.
};

}  // namespace plotline::sim

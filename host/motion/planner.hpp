// Finds the quickest way along a path that a machine's limits allow, looking ahead to its end.
#pragma once

#include "common/geometry/path.hpp"
#include "common/machine/machine.hpp"
#include "host/motion/plan.hpp"

namespace plotline::motion {

/// Speed, acceleration along the path and acceleration across it each keep to their limit, and
/// neither motor passes its top step rate. A plan lasts until the next call, which reuses it.
class Planner {
public:
    explicit Planner(const Machine& machine);

    /// With the pen down, starting from rest `from` millimetres along the path.
    const Plan& stroke(const Path& path, double from = 0);

    /// With the pen up, in a straight line.
    const Plan& travel(Point from, Point to);

private:
    void add_line(std::size_t index, const Line& line, double along, const Limits& limits);
    void add_curve(std::size_t index, const Segment& curve, double along, double curve_length);
    void limit_corners(const Path& path);
    void start_at(const Path& path, double from);
    void look_ahead();
    [[nodiscard]] double top_speed(Point chord, const Limits& limits) const;

    Motion motion_;
    Affine to_motors_;
    double max_step_rate_;
    double tolerance_;
    Plan plan_;
};

}  // namespace plotline::motion

// Quadratic and cubic Béziers, by integer forward differences.
#pragma once

#include <array>

#include "common/stepping/follower.hpp"

namespace plotline::stepping {

/// Rounding in forward differences grows with the cube of their number. So a long curve is halved
/// until each part needs at most 256, which keeps it under 1/250 of a step.
class BezierWalk {
public:
    BezierWalk(FinePoint from, FinePoint control, FinePoint to);
    BezierWalk(FinePoint from, FinePoint control1, FinePoint control2, FinePoint to);

    /// Appends the steps up to this value of the parameter. At 1 the last lands on the end.
    void walk_to(double share, std::vector<Run>& runs);

private:
    static constexpr std::int64_t whole = std::int64_t{1} << 40;

    struct Part {
        std::array<Sample, 4> points;
        std::int64_t width = whole;  ///< Of its range of the parameter.
    };

    void begin_next_part();

    Follower follower_;
    LatticePoint end_;
    std::vector<Part> parts_;  ///< Those still to come, the next one last.

    std::array<Sample, 4> differences_;  ///< The point itself, then the first to the third.
    std::int64_t parameter_ = 0;
    std::int64_t increment_ = 0;
    std::int64_t part_end_ = 0;
};

}  // namespace plotline::stepping

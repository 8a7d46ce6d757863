// Circles and their arcs, by the midpoint method.
#pragma once

#include <vector>

#include "common/stepping/lattice.hpp"

namespace plotline::stepping {

/// The centre and the radius need not be whole steps.
class CircleWalk {
public:
    /// In steps. A smaller circle turns by more than an octant at a step.
    static constexpr double least_radius = 4;

    /// A positive `angle`, in radians, turns from x towards y.
    CircleWalk(FinePoint from, FinePoint to, FinePoint centre, double angle);

    /// Appends the steps up to this share of the angle. At 1 the last lands on the end.
    void walk_to(double share, std::vector<Run>& runs);

private:
    [[nodiscard]] FinePoint tangent() const;
    [[nodiscard]] bool has_arrived() const;
    Direction step();

    LatticePoint at_;
    LatticePoint end_;
    FinePoint spoke_;      ///< From the centre to `at_`.
    std::int64_t excess_;  ///< The squared length of the spoke, less that of the radius.
    bool counterclockwise_;

    // Progress is twice the area that the spoke has swept, which grows by additions alone.
    std::int64_t swept_ = 0;
    std::int64_t whole_sweep_;
    std::int64_t sweep_near_end_;
};

}  // namespace plotline::stepping

// Steps a whole path, giving each segment to the walk for its kind.
#pragma once

#include <optional>
#include <variant>

#include "common/geometry/path.hpp"
#include "common/stepping/bezier.hpp"
#include "common/stepping/circle.hpp"
#include "common/stepping/ellipse.hpp"

namespace plotline::stepping {

/// The steps do not depend on where the walk is stopped along the way.
class PathWalk {
public:
    /// The path must outlive the walk, and lie within `max_coordinate` after `to_motors`.
    PathWalk(const Path& path, const Affine& to_motors);

    /// Appends the steps up to parameter `t` of a segment. A line is walked only whole, at 1.
    void walk_to(std::size_t segment, double t, std::vector<Run>& runs);

    void walk_to_end(std::vector<Run>& runs) { walk_to(path_->segments.size() - 1, 1, runs); }

private:
    using CurveWalk = std::variant<CircleWalk, EllipseWalk, BezierWalk>;

    [[nodiscard]] static CurveWalk walk_of(const Segment& curve);
    void walk_segment_to(double t, std::vector<Run>& runs);

    const Path* path_;
    Affine to_motors_;
    std::size_t segment_ = 0;
    std::optional<CurveWalk> curve_;
};

/// Every lattice point that the pen visits along the path, from its start to its finish.
[[nodiscard]] std::vector<LatticePoint> lattice_points(const Path& path, const Affine& to_motors);

}  // namespace plotline::stepping

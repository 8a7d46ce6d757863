#include "common/stepping/path_walk.hpp"

namespace plotline::stepping {
namespace {

/// An arc on the bed whose centre is further off than this is too flat to tell from a cubic.
constexpr double longest_spoke = 2.0 * max_coordinate;

BezierWalk as_cubic(const Arc& arc) {
    const double handle = 4.0 / 3 * std::tan(arc.sweep / 4) / arc.sweep;
    return {to_fine(arc.from), to_fine(arc.from + velocity_at(arc, 0) * handle),
            to_fine(arc.to - velocity_at(arc, 1) * handle), to_fine(arc.to)};
}

}  // namespace

PathWalk::PathWalk(const Path& path, const Affine& to_motors)
    : path_(&path), to_motors_(to_motors) {}

void PathWalk::walk_to(std::size_t segment, double t, std::vector<Run>& runs) {
    while (segment_ < segment) walk_segment_to(1, runs);
    if (segment_ == segment) walk_segment_to(t, runs);
}

void PathWalk::walk_segment_to(double t, std::vector<Run>& runs) {
    const Segment& segment = path_->segments[segment_];
    if (const auto* line = std::get_if<Line>(&segment)) {
        if (t >= 1) walk_line(nearest(to_motors_(line->from)), nearest(to_motors_(line->to)), runs);
    } else {
        if (!curve_) curve_ = walk_of(transformed(segment, to_motors_));
        std::visit([&](auto& walk) { walk.walk_to(t, runs); }, *curve_);
    }
    if (t < 1) return;
    curve_.reset();
    ++segment_;
}

PathWalk::CurveWalk PathWalk::walk_of(const Segment& curve) {
    const FinePoint from = to_fine(start(curve));
    const FinePoint to = to_fine(finish(curve));
    if (const auto* quadratic = std::get_if<Quadratic>(&curve)) {
        return BezierWalk(from, to_fine(quadratic->control), to);
    }
    if (const auto* cubic = std::get_if<Cubic>(&curve)) {
        return BezierWalk(from, to_fine(cubic->control1), to_fine(cubic->control2), to);
    }
    const Arc& arc = std::get<Arc>(curve);
    if (std::max(distance(arc.centre, arc.from), distance(arc.centre, arc.quarter)) >
        longest_spoke) {
        return as_cubic(arc);
    }
    constexpr double round_enough = 0.05;
    if (circular_radius(arc, round_enough).value_or(0) >= CircleWalk::least_radius) {
        const double angle = counterclockwise(arc) ? arc.sweep : -arc.sweep;
        return CircleWalk(from, to, to_fine(arc.centre), angle);
    }
    return EllipseWalk(from, to, to_fine(arc.centre), to_fine(arc.quarter), arc.sweep);
}

std::vector<LatticePoint> lattice_points(const Path& path, const Affine& to_motors) {
    std::vector<Run> runs;
    PathWalk(path, to_motors).walk_to_end(runs);
    std::vector<LatticePoint> points{nearest(to_motors(start(path)))};
    for (const Run run : runs) {
        for (int i = 0; i < run.count; ++i) points.push_back(points.back() + offset(run.direction));
    }
    return points;
}

}  // namespace plotline::stepping

#include "host/toolpath/route/seams.hpp"

#include <numbers>

#include "host/toolpath/route/pieces.hpp"

namespace plotline::route {
namespace {

constexpr double seam_clearance = 0.05;  // A seam nearer than this to a vertex leaves a sliver.

/// The parameter at which an arc passes the ray from its centre through `point`; maybe over 1.
double parameter_towards(const Arc& arc, Point point) {
    const Point u = arc.from - arc.centre;
    const Point v = arc.quarter - arc.centre;
    const Point spoke = (point - arc.centre) * cross(u, v);
    const double angle = std::atan2(cross(u, spoke), cross(spoke, v));
    return (angle < 0 ? angle + 2 * std::numbers::pi : angle) / arc.sweep;
}

}  // namespace

Seam quickest_seam(const Path& loop, Point before, Point after, const Costs& costs) {
    const auto travel = [&](Point seam) {
        return costs.hop(distance(before, seam)) + costs.hop(distance(seam, after));
    };
    const double full_stop = costs.corner({1, 0}, {-1, 0});
    Seam best;
    double least = std::numeric_limits<double>::infinity();
    const auto offer = [&](Seam seam, double seconds) {
        if (seconds >= least) return;
        least = seconds;
        best = seam;
    };
    const Segment* previous = &loop.segments.back();
    for (std::size_t i = 0; i < loop.segments.size(); previous = &loop.segments[i++]) {
        const Segment& segment = loop.segments[i];
        if (const double seconds = travel(start(segment)); seconds - full_stop < least) {
            offer({i, 0},
                  seconds - costs.corner(direction_at(*previous, 1), direction_at(segment, 0)));
        }
        const auto* line = std::get_if<Line>(&segment);
        const auto* arc = std::get_if<Arc>(&segment);
        if (line == nullptr && arc == nullptr) continue;
        for (const Point target : {before, after, lerp(before, after, 0.5)}) {
            const double t =
                line != nullptr ? closest_share(*line, target) : parameter_towards(*arc, target);
            if (t <= 0 || t >= 1) continue;
            const Point seam = point_at(segment, t);
            if (std::min(distance(seam, start(segment)), distance(seam, finish(segment))) >
                seam_clearance) {
                offer({i, t}, travel(seam));
            }
        }
    }
    return best;
}

Seam seam_at(const Path& loop, double share) {
    double along = share * length(loop);
    for (std::size_t i = 0; i < loop.segments.size(); ++i) {
        const double size = length(loop.segments[i]);
        if (along < seam_clearance) return {i, 0};
        if (along < size - seam_clearance) return {i, parameter_at(loop.segments[i], along)};
        along -= size;
    }
    return {};
}

void start_at(Path& loop, const Seam& seam) {
    auto& segments = loop.segments;
    std::rotate(segments.begin(), segments.begin() + seam.segment, segments.end());
    if (seam.t == 0) return;
    const Segment whole = segments.front();
    segments.front() = slice(whole, seam.t, 1);
    if (auto* arc = std::get_if<Arc>(&segments.front()); arc != nullptr && segments.size() == 1) {
        arc->to = arc->from;  // A whole ellipse stays one arc.
        arc->sweep = std::get<Arc>(whole).sweep;
    } else {
        segments.push_back(slice(whole, 0, seam.t));
    }
}

}  // namespace plotline::route

#include "host/toolpath/ink/stroker.hpp"

#include <algorithm>
#include <numbers>

#include "common/base/cancellation.hpp"
#include "host/toolpath/ink/stroker.hpp"

namespace plotline::ink {
namespace {

struct Joint {
    Point at;
    bool smooth;  ///< Within a curve, where the style's join does not apply.
};

std::vector<Joint> joints_of(const Contour& contour, double precision) {
    const double too_short = precision * 1e-3;
    std::vector<Joint> joints{{start(contour.path), false}};
    const auto add = [&](Point at, bool smooth) {
        if (distance(joints.back().at, at) > too_short) {
            joints.push_back({at, smooth});
        } else if (!smooth) {
            joints.back().smooth = false;
        }
    };
    for (const Segment& segment : contour.path.segments) {
        if (!std::holds_alternative<Line>(segment)) {
            // Ever shorter chords at its ends give caps and joins the curve's true direction.
            const int chords = std::max(chord_count(segment, precision), 2);
            const auto add_at = [&](double chord) {
                // A kink too small to see must not swing a wide cap round.
                const Point at = point_at(segment, chord / chords);
                if (std::min(distance(at, start(segment)), distance(at, finish(segment))) >
                    4 * precision) {
                    add(at, true);
                }
            };
            for (const double part : {0.02, 0.1, 0.35}) add_at(part);
            for (int i = 1; i < chords; ++i) add_at(i);
            for (const double part : {0.35, 0.1, 0.02}) add_at(chords - part);
        }
        add(finish(segment), false);
    }
    if (contour.closed && joints.size() > 1) joints.pop_back();
    return joints;
}

/// Traces along the right of a path, then back along its left. Where these rings cross, they still
/// wind round every point that the stroke paints, and no other.
class Outliner {
public:
    Outliner(const LineStyle& style, double radius, double precision)
        : style_(style), radius_(radius), precision_(precision) {}

    void add(const Dash& dash) {
        std::vector<Joint> joints = joints_of(dash.contour, precision_);
        if (joints.size() == 1) {
            const Point heading = dash.heading == Point{} ? Point{1, 0} : dash.heading;
            add_cap(joints[0].at, heading);
            add_cap(joints[0].at, -heading);
            return close_ring();
        }
        for (int side = 0; side < 2; ++side) {
            const std::size_t count = joints.size();
            const std::size_t ends = dash.contour.closed ? 0 : 1;
            for (std::size_t i = ends; i < count - ends; ++i) {
                add_join(joints[(i + count - 1) % count].at, joints[i], joints[(i + 1) % count].at);
            }
            if (!dash.contour.closed) {
                add_cap(joints.back().at, unit(joints.back().at - joints[count - 2].at));
            }
            if (dash.contour.closed || side == 1) close_ring();
            std::reverse(joints.begin(), joints.end());
        }
    }

    [[nodiscard]] std::vector<Ring> rings() && { return std::move(rings_); }

private:
    [[nodiscard]] Point right_of(Point heading) const { return perpendicular(heading) * -radius_; }

    void add_arc(Point centre, Point spoke, double angle) {
        points_.push_back(centre + spoke);
        flatten(circular_arc(centre + spoke, centre, angle), precision_, points_);
    }

    void add_cap(Point at, Point heading) {
        const Point right = right_of(heading);
        if (style_.cap == LineStyle::Cap::round) return add_arc(at, right, std::numbers::pi);
        if (style_.cap == LineStyle::Cap::square) at = at + heading * radius_;
        points_.insert(points_.end(), {at + right, at - right});
    }

    void add_join(Point before, const Joint& joint, Point after) {
        using Join = LineStyle::Join;
        const Point at = joint.at;
        const Point in = unit(at - before);
        const Point out = unit(after - at);
        const Point first = at + right_of(in);
        const Point second = at + right_of(out);
        const double sine = cross(in, out);
        const double cosine = dot(in, out);
        const double turn = std::atan2(std::abs(sine), cosine);
        const double overshoot = radius_ * std::tan(turn / 2);
        const Point tip = first + in * (sine < 0 ? -overshoot : overshoot);
        const double half_cosine = std::cos(turn / 2);
        const Join join = joint.smooth ? Join::round : style_.join;
        if (sine < 0) {
            // On the inner side the two edges cross, if both are long enough.
            if (2 * overshoot <= std::min(distance(before, at), distance(at, after))) {
                points_.push_back(tip);
            } else {
                points_.insert(points_.end(), {first, at, second});
            }
        } else if (radius_ * (1 - half_cosine) < precision_ * half_cosine ||
                   (join <= Join::clipped_miter && half_cosine * style_.miter_limit >= 1)) {
            points_.push_back(tip);
        } else if (join == Join::round) {
            add_arc(at, first - at, turn);
        } else if (join == Join::clipped_miter) {
            const double reach = radius_ * (style_.miter_limit - half_cosine) / std::sin(turn / 2);
            points_.insert(points_.end(), {first + in * reach, second - out * reach});
        } else {
            points_.insert(points_.end(), {first, second});
        }
    }

    void close_ring() {
        for (Point& point : points_) point = style_.units(point);
        rings_.push_back(to_ring(points_));
        points_.clear();
    }

    const LineStyle& style_;
    double radius_;
    double precision_;
    std::vector<Point> points_;
    std::vector<Ring> rings_;
};

}  // namespace

std::vector<Ring> stroke_rings(std::span<const Contour> contours, double width,
                               const LineStyle& style, double precision) {
    Outliner outliner(style, width / 2, precision / style.units.largest_scale());
    for (const Contour& contour : contours) {
        cancellation_point();
        for (const Dash& dash : dashes_of(contour, style)) outliner.add(dash);
    }
    return std::move(outliner).rings();
}

}  // namespace plotline::ink

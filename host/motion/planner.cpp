#include "host/motion/planner.hpp"

#include "common/base/cancellation.hpp"
#include "common/stepping/kinematics.hpp"

namespace plotline::motion {
namespace {

constexpr double unlimited = std::numeric_limits<double>::infinity();
constexpr double negligible_mm = 1e-9;

/// Many slight corners close together make a bend, which junction deviation alone would take too
/// fast. A bend is judged over this distance each way, so that a trembling line is not one.
constexpr double bend_reach = 0.3;

/// Of the arc that rounds a corner. A radius is the square of the speed at unit acceleration.
double corner_radius(Point in, Point out, double deviation) {
    constexpr double straight = 1 - 1e-9;
    const double half_cosine = std::sqrt(std::max(0.0, (1 + dot(in, out)) / 2));
    return half_cosine > straight ? unlimited : corner_speed_squared(1, deviation, half_cosine);
}

/// The radius of the curve of which `in` and `out` are chords. Zero where it turns straight back.
double bend_radius(Point in, Point out) {
    const double in_length = norm(in);
    const double out_length = norm(out);
    const double sine = std::abs(cross(in, out));
    const double one_plus_cosine = in_length * out_length + dot(in, out);
    if (sine == 0) return dot(in, out) < 0 ? 0 : unlimited;
    return std::max(0.0, (in_length + out_length) / 4 * one_plus_cosine / sine);
}

/// With unequal axes, a slight turn changes the finer motor's rate the more, so chords are shorter.
double tolerance_for(const Motors& motors) {
    const auto [coarse, fine] = std::minmax(motors.steps_per_mm.x, motors.steps_per_mm.y);
    return span_tolerance * (coarse * coarse) / (fine * fine);
}

}  // namespace

Planner::Planner(const Machine& machine)
    : motion_(machine.motion),
      to_motors_(stepping::to_motors(machine)),
      max_step_rate_(machine.motors.max_step_rate),
      tolerance_(tolerance_for(machine.motors)) {}

const Plan& Planner::stroke(const Path& path, double from) {
    plan_.spans.clear();
    plan_.acceleration = motion_.draw.acceleration;
    double along = 0;
    for (std::size_t index = 0; index < path.segments.size(); ++index) {
        cancellation_point();
        const Segment& segment = path.segments[index];
        const double segment_length = length(segment);
        if (const auto* line = std::get_if<Line>(&segment)) {
            add_line(index, *line, along, motion_.draw);
        } else if (segment_length > negligible_mm) {
            add_curve(index, segment, along, segment_length);
        }
        along += segment_length;
    }
    limit_corners(path);
    if (from > 0) start_at(path, from);
    look_ahead();
    return plan_;
}

const Plan& Planner::travel(Point from, Point to) {
    plan_.spans.clear();
    plan_.acceleration = motion_.travel.acceleration;
    add_line(0, {from, to}, 0, motion_.travel);
    look_ahead();
    return plan_;
}

double Planner::top_speed(Point chord, const Limits& limits) const {
    const double steps = stepping::steps_across(to_motors_, chord);
    return steps > 0 ? std::min(limits.speed, max_step_rate_ * norm(chord) / steps) : limits.speed;
}

// Until look_ahead(), a span's `exit` is only the limit that the path's shape sets at its end.
void Planner::add_line(std::size_t index, const Line& line, double along, const Limits& limits) {
    const double line_length = distance(line.from, line.to);
    if (line_length <= negligible_mm) return;
    const double top = top_speed(line.to - line.from, limits);
    plan_.spans.push_back({index, 1, line.from, line.to, along, line_length, top, 0, top});
}

void Planner::add_curve(std::size_t index, const Segment& curve, double along,
                        double curve_length) {
    std::vector<Span>& spans = plan_.spans;
    const std::size_t first = spans.size();
    const int count = chord_count(curve, tolerance_);
    double chords_length = 0;
    Point from = start(curve);
    for (int i = 1; i <= count; ++i) {
        const double t = 1.0 * i / count;
        const Point to = point_at(curve, t);
        const double chord = std::max(distance(from, to), negligible_mm);
        spans.push_back({index, t, from, to, 0, chord, top_speed(to - from, motion_.draw)});
        chords_length += chord;
        from = to;
    }

    const auto* arc = std::get_if<Arc>(&curve);
    const std::optional<double> circle = arc != nullptr ? circular_radius(*arc) : std::nullopt;
    double radius_before = count == 1 ? unlimited : 0;
    for (std::size_t i = first; i < spans.size(); ++i) {
        Span& span = spans[i];
        span.along = along;
        span.length *= curve_length / chords_length;
        along += span.length;
        const bool inner = i + 1 < spans.size();
        const double radius_after =
            circle  ? *circle
            : inner ? bend_radius(span.to - span.from, spans[i + 1].to - span.to)
                    : radius_before;
        // Even beside a cusp, a span may be crossed as fast as from rest to rest.
        const double radius = std::max({radius_before, radius_after, span.length});
        span.top = std::min(span.top, std::sqrt(plan_.acceleration * radius));
        span.exit = inner ? std::sqrt(plan_.acceleration * radius_after) : span.top;
        radius_before = radius_after;
    }
}

void Planner::limit_corners(const Path& path) {
    std::vector<Span>& spans = plan_.spans;
    std::size_t behind = 0;
    std::size_t ahead = 0;
    for (std::size_t i = 0; i + 1 < spans.size(); ++i) {
        Span& in = spans[i];
        const Span& out = spans[i + 1];
        if (in.segment == out.segment) continue;
        while (behind < i && spans[behind + 1].along <= out.along - bend_reach) ++behind;
        ahead = std::max(ahead, i + 1);
        while (ahead + 1 < spans.size() && spans[ahead + 1].along < out.along + bend_reach) ++ahead;

        const double corner =
            corner_radius(direction_at(path.segments[in.segment], 1),
                          direction_at(path.segments[out.segment], 0), motion_.junction_deviation);
        const double bend = bend_radius(in.to - spans[behind].from, spans[ahead].to - in.to);
        // Junction deviation lets a machine cut any detail that is as small as itself.
        const double radius = std::min(corner, std::max(bend, motion_.junction_deviation));
        in.exit = std::min(in.exit, std::sqrt(plan_.acceleration * radius));
    }
}

void Planner::start_at(const Path& path, double from) {
    std::vector<Span>& spans = plan_.spans;
    const auto is_behind = [&](const Span& span) {
        return span.along + span.length <= from + negligible_mm;
    };
    const auto first = std::partition_point(spans.begin(), spans.end(), is_behind);
    if (first != spans.end() && first->along < from) {
        const bool follows = first != spans.begin() && first[-1].segment == first->segment;
        const double share = (from - first->along) / first->length;
        const double t = std::lerp(follows ? first[-1].last : 0, first->last, share);
        first->from = point_at(path.segments[first->segment], t);
        first->length -= from - first->along;
        first->along = from;
    }
    spans.erase(spans.begin(), first);
}

void Planner::look_ahead() {
    const auto reachable = [&](double speed, const Span& span) {
        return std::min(span.top, std::sqrt(speed * speed + 2 * plan_.acceleration * span.length));
    };
    double speed = 0;
    for (std::size_t i = plan_.spans.size(); i-- > 0;) {
        Span& span = plan_.spans[i];
        span.exit = std::min(span.exit, speed);
        speed = reachable(span.exit, span);
    }
    speed = 0;
    for (Span& span : plan_.spans) {
        span.entry = speed;
        speed = span.exit = std::min(span.exit, reachable(speed, span));
    }
}

}  // namespace plotline::motion

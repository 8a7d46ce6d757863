#include "host/toolpath/route/costs.hpp"

namespace plotline::route {
namespace {

/// Controllers cut curves into chords that keep this close, and take each joint as a corner.
constexpr double controller_flatness = 0.002;

/// The radius of the turn that a controller imagines at a corner between chords of this length.
double corner_radius(const Motion& motion, Point before, Point after, double chord) {
    const double squared = std::clamp((1 + dot(before, after)) / 2, 0.0, 1 - 1e-12);
    const double cosine = std::sqrt(squared);  // Of half the turn.
    return std::min(motion.junction_deviation * cosine / (1 - cosine),
                    chord / 2 * cosine / std::sqrt(1 - squared));
}

}  // namespace

double Costs::corner(Point before, Point after) const {
    constexpr double long_chord = 1e6;
    const auto [speed, acceleration] = motion.draw;
    const double slowest =
        std::sqrt(acceleration * corner_radius(motion, before, after, long_chord));
    const double drop = std::max(0.0, speed - slowest);
    return drop * drop / (speed * acceleration);
}

void StrokeTimer::add(const Segment& segment) {
    if (const auto* line = std::get_if<Line>(&segment)) return add_line(line->from, line->to);
    const auto* arc = std::get_if<Arc>(&segment);
    if (const auto radius = arc != nullptr ? circular_radius(*arc) : std::nullopt; radius > 0) {
        const double length = *radius * arc->sweep;
        const double turn = (counterclockwise(*arc) ? 1 : -1) / *radius;
        return add_move(length, motion_.draw.acceleration * *radius,
                        std::min(length, std::sqrt(8 * *radius * controller_flatness)),
                        perpendicular(arc->from - arc->centre) * turn,
                        perpendicular(arc->to - arc->centre) * turn);
    }
    flattened_.assign(1, start(segment));
    flatten(segment, controller_flatness, flattened_);
    for (std::size_t i = 1; i < flattened_.size(); ++i) add_line(flattened_[i - 1], flattened_[i]);
}

void StrokeTimer::add(std::span<const Segment> segments) {
    for (const Segment& segment : segments) add(segment);
}

void StrokeTimer::add_line(Point from, Point to) {
    const double length = distance(from, to);
    if (length == 0) return;
    const Point heading = (to - from) / length;
    add_move(length, std::numeric_limits<double>::infinity(), length, heading, heading);
}

void StrokeTimer::add_move(double length, double top_speed, double chord, Point leaving,
                           Point arriving) {
    const auto [speed, acceleration] = motion_.draw;
    Move move{length, std::min(top_speed, speed * speed), 0};
    if (!moves_.empty()) {
        const Move& last = moves_.back();
        move.entry_speed = std::min(
            {move.top_speed, last.top_speed, last.entry_speed + 2 * acceleration * last.length,
             acceleration * corner_radius(motion_, heading_, leaving, std::min(chord, chord_))});
    }
    moves_.push_back(move);
    heading_ = arriving;
    chord_ = chord;
}

double StrokeTimer::take() {
    const double acceleration = motion_.draw.acceleration;
    double seconds = 0;
    double exit = 0;
    for (; !moves_.empty(); moves_.pop_back()) {
        const Move& move = moves_.back();
        const double entry = std::min(move.entry_speed, exit + 2 * acceleration * move.length);
        const double mean = (entry + exit) / 2;
        const double peak = std::min(move.top_speed, mean + acceleration * move.length);
        const double ramps = 2 * std::sqrt(peak) - std::sqrt(entry) - std::sqrt(exit);
        seconds +=
            ramps / acceleration + (move.length - (peak - mean) / acceleration) / std::sqrt(peak);
        exit = entry;
    }
    return seconds;
}

}  // namespace plotline::route

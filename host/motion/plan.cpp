#include "host/motion/plan.hpp"

namespace plotline::motion {
namespace {

Trapezoid trapezoid_of(const Span& span, double acceleration) {
    return {span.length, {span.top, acceleration}, span.entry * span.entry, span.exit * span.exit};
}

}  // namespace

Trapezoid::Trapezoid(double length, Limits limits, double entry_squared, double exit_squared) {
    const auto [top, acceleration] = limits;
    const double reachable = (entry_squared + exit_squared) / 2 + acceleration * length;
    const double peak_squared =
        std::max({std::min(top * top, reachable), entry_squared, exit_squared});
    const double ramps = (2 * peak_squared - entry_squared - exit_squared) / (2 * acceleration);
    peak = std::sqrt(peak_squared);
    speeding_up = (peak_squared - entry_squared) / (2 * acceleration);
    braking = (peak_squared - exit_squared) / (2 * acceleration);
    ramp_seconds = (2 * peak - std::sqrt(entry_squared) - std::sqrt(exit_squared)) / acceleration;
    cruise_seconds = peak > 0 ? (length - ramps) / peak : 0;
}

void split(const Span& span, double acceleration, std::vector<Piece>& pieces) {
    const Trapezoid shape = trapezoid_of(span, acceleration);
    const double negligible = span.length * 1e-9;
    Piece piece{.to = span.from, .exit = span.entry};
    double done = 0;
    const auto go_to = [&](double end, double speed) {
        if (end - done <= negligible) return;
        const Point to = lerp(span.from, span.to, end / span.length);
        piece = {piece.to, to, span.along + done, end - done, piece.exit, speed};
        pieces.push_back(piece);
        done = end;
    };
    go_to(shape.speeding_up, shape.peak);
    go_to(span.length - shape.braking, shape.peak);
    go_to(span.length, span.exit);
    pieces.back().to = span.to;
}

double seconds(const Span& span, double acceleration) {
    return trapezoid_of(span, acceleration).seconds();
}

double seconds(const Plan& plan) {
    double total = 0;
    for (const Span& span : plan.spans) total += seconds(span, plan.acceleration);
    return total;
}

}  // namespace plotline::motion

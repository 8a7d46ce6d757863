#include "host/motion/plan.hpp"

namespace plotline::motion {
namespace {

struct Trapezoid {
    double peak;
    double speeding_up;  ///< Lengths.
    double braking;
};

Trapezoid trapezoid_of(const Span& span, double acceleration) {
    const double entry = span.entry * span.entry;
    const double exit = span.exit * span.exit;
    const double unlimited = (entry + exit) / 2 + acceleration * span.length;
    const double peak = std::max({std::min(span.top * span.top, unlimited), entry, exit});
    return {std::sqrt(peak), (peak - entry) / (2 * acceleration),
            (peak - exit) / (2 * acceleration)};
}

}  // namespace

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
    const Trapezoid shape = trapezoid_of(span, acceleration);
    const double cruise = std::max(0.0, span.length - shape.speeding_up - shape.braking);
    return (2 * shape.peak - span.entry - span.exit) / acceleration + cruise / shape.peak;
}

double seconds(const Plan& plan) {
    double total = 0;
    for (const Span& span : plan.spans) total += seconds(span, plan.acceleration);
    return total;
}

}  // namespace plotline::motion

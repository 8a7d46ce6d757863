#include "host/toolpath/route/pieces.hpp"

#include "common/base/cancellation.hpp"

namespace plotline::route {
namespace {

/// Drawing programs save many a line as a Bézier.
bool is_straight(const Segment& segment) {
    constexpr double straightness = 1e-6;
    const Line chord{start(segment), finish(segment)};
    const auto on_chord = [&](Point control) { return distance(control, chord) <= straightness; };
    return std::visit(
        Overloaded{
            [](const Line&) { return true; },
            [](const Arc& arc) { return arc.from == arc.centre && arc.quarter == arc.centre; },
            [&](const Quadratic& q) { return on_chord(q.control); },
            [&](const Cubic& c) { return on_chord(c.control1) && on_chord(c.control2); },
        },
        segment);
}

}  // namespace

Pieces::Pieces(std::vector<Path> strokes, double shortest) {
    std::size_t count = 0;
    for (const Path& stroke : strokes) count += stroke.segments.size();
    pieces_.reserve(2 * count);  // Room for cuts. Memory that is not touched costs nothing.
    for (Path& stroke : strokes) {
        cancellation_point();
        add_stroke(stroke, shortest);
        stroke = {};
    }
}

void Pieces::add_stroke(const Path& stroke, double shortest) {
    const Index first = size();
    Point here = start(stroke);
    double skipped = 0;
    const auto line_to = [&](Point to) {
        pieces_.push_back({.from = here, .to = to, .error = static_cast<float>(skipped)});
        here = to;
        skipped = 0;
    };
    for (const Segment& segment : stroke.segments) {
        cancellation_point();
        if (!is_straight(segment)) {
            if (here != start(segment) || skipped > 0) line_to(start(segment));
            add(segment, 0);
            here = finish(segment);
        } else if (const double reach = distance(here, finish(segment)); reach > shortest) {
            line_to(finish(segment));
        } else {
            skipped = std::max(skipped, reach);
        }
    }
    if (here != finish(stroke) || size() == first) line_to(finish(stroke));
    pieces_.back().closes_loop = is_loop(stroke);
}

Segment Pieces::segment(Index piece) const {
    const Piece& found = pieces_[piece];
    return found.is_line() ? Line{found.from, found.to} : curves_[found.curve];
}

double Pieces::length(Index piece) const {
    const Piece& found = pieces_[piece];
    return found.is_line() ? distance(found.from, found.to)
                           : plotline::length(curves_[found.curve]);
}

double Pieces::doubled_length() const {
    double total = 0;
    for (Index piece = 0; piece < size(); ++piece) {
        if (pieces_[piece].doubled) total += length(piece);
    }
    return total;
}

Point Pieces::heading(End end) const {
    const Piece& piece = pieces_[owner(end)];
    const Point forwards = piece.is_line()
                               ? unit(piece.to - piece.from)
                               : direction_at(curves_[piece.curve], is_start(end) ? 0 : 1);
    return is_start(end) ? forwards : -forwards;
}

Index Pieces::add(const Segment& segment, float error) {
    pieces_.push_back({.error = error});
    reshape(size() - 1, segment);
    return size() - 1;
}

void Pieces::reshape(Index piece, const Segment& segment) {
    Piece& changed = pieces_[piece];
    changed.from = start(segment);
    changed.to = finish(segment);
    if (std::holds_alternative<Line>(segment)) {
        changed.curve = none;
    } else if (changed.is_line()) {
        changed.curve = count_of(curves_);
        curves_.push_back(segment);
    } else {
        curves_[changed.curve] = segment;
    }
}

double closest_parameter(const Segment& segment, Point point, double guess) {
    if (const auto* line = std::get_if<Line>(&segment)) return closest_share(*line, point);
    constexpr int most_rounds = 5;
    constexpr double settled = 1e-5;
    constexpr double longest_step = 0.25;
    double t = guess;
    for (int round = 0; round < most_rounds; ++round) {
        const Point velocity = velocity_at(segment, t);
        const double squared = dot(velocity, velocity);
        if (squared == 0) break;
        const double step = dot(point - point_at(segment, t), velocity) / squared;
        const double next = std::clamp(t + std::clamp(step, -longest_step, longest_step), 0.0, 1.0);
        const bool done = std::abs(next - t) < settled;
        t = next;
        if (done) break;
    }
    return t;
}

}  // namespace plotline::route

#include "host/machines/gcode/writer/moves.hpp"

#include <numbers>
#include <utility>

#include "common/geometry/arc_fit.hpp"

namespace plotline::machines::gcode {
namespace {

constexpr double widest_sweep = 1.5 * std::numbers::pi;
constexpr double shortest_arc_chord = 0.02;
constexpr double flattest_arc_bulge = 0.002;
constexpr double largest_arc_radius = 2000;  // Beyond it a float's error nears a step.
constexpr double finest_tolerance = 0.0005;  // What printing rounds away.

}  // namespace

Point as_printed(Point point) {
    return {std::rint(point.x * 1000) / 1000, std::rint(point.y * 1000) / 1000};
}

Segmenter::Segmenter(const Affine& to_device, double tolerance, bool arcs, Measure measure)
    : to_device_(to_device),
      tolerance_(std::max(tolerance, finest_tolerance)),
      arcs_(arcs),
      measure_(measure) {}

const std::vector<Move>& Segmenter::cut(const Path& stroke) {
    moves_.clear();
    here_ = place(start(stroke));
    along_ = 0;
    for (const Segment& segment : stroke.segments) {
        if (const auto* line = std::get_if<Line>(&segment)) {
            add_line(line->to, distance(line->from, line->to));
        } else {
            add_curve(segment);
        }
    }
    return moves_;
}

void Segmenter::add_curve(const Segment& curve) {
    const auto* arc = std::get_if<Arc>(&curve);
    if (arcs_ && arc != nullptr && circular_radius(*arc, finest_tolerance)) return add_arc(*arc);

    const std::size_t first = moves_.size();
    const double before = along_;
    if (arcs_) {
        for (const Segment& piece : as_lines_and_arcs({{curve}}, tolerance_).segments) {
            if (const auto* fitted = std::get_if<Arc>(&piece)) {
                add_arc(*fitted);
            } else {
                add_line(finish(piece), length(piece));
            }
        }
    } else {
        add_chords(curve);
    }
    if (measure_ == Measure::moves) return;
    // The pieces are not quite as long as the curve, and the difference must not pile up.
    const double true_length = length(curve);
    const double stretch = along_ > before ? true_length / (along_ - before) : 1;
    for (std::size_t i = first; i < moves_.size(); ++i) {
        moves_[i].along = before + (moves_[i].along - before) * stretch;
    }
    along_ = before + true_length;
}

void Segmenter::add_line(Point to, double length) {
    along_ += length;
    const Point target = place(to);
    if (target == here_) return;
    here_ = target;
    moves_.push_back({.to = target, .along = along_});
}

void Segmenter::add_arc(const Arc& arc) {
    if (arc.sweep > widest_sweep) {
        add_arc(std::get<Arc>(slice(arc, 0, 0.5)));
        return add_arc(std::get<Arc>(slice(arc, 0.5, 1)));
    }
    const double radius = distance(arc.from, arc.centre);
    const double bulge = radius * (1 - std::cos(arc.sweep / 2));
    const double before = along_;
    if (bulge < flattest_arc_bulge || distance(arc.from, arc.to) < shortest_arc_chord ||
        radius > largest_arc_radius) {
        add_chords(arc);
        along_ = before + radius * arc.sweep;
        return;
    }
    const bool mirrored = to_device_.determinant() < 0;
    here_ = place(arc.to);
    along_ += radius * arc.sweep;
    moves_.push_back({here_, place(arc.centre),
                      counterclockwise(arc) != mirrored ? arc.sweep : -arc.sweep, along_});
}

void Segmenter::add_chords(const Segment& curve) {
    chord_ends_.clear();
    flatten(curve, tolerance_, chord_ends_);
    Point from = start(curve);
    for (const Point to : chord_ends_) add_line(to, distance(std::exchange(from, to), to));
}

}  // namespace plotline::machines::gcode

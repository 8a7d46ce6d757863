#include "host/machines/knife_path.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>
#include <variant>

#include "common/base/cancellation.hpp"
#include "common/geometry/arc_fit.hpp"

namespace plotline::machines {
namespace {

/// Each of the two approximations, arcs for curves and blends for corners, may move a cut so far.
constexpr double cut_tolerance = 0.005;

/// A detail of the holder's way that is smaller than this is less than any machine's step.
constexpr double unseen_detail = 0.002;

/// A line or a circular arc of the cut, along which the blade turns evenly.
struct Sweep {
    Segment segment;
    double length = 0;
    double heading = 0;  ///< At its start.
    double turn = 0;

    /// How much of either end may be given to a blend.
    [[nodiscard]] double spare() const {
        if (turn == 0) return length / 2;
        const double radius = length / std::abs(turn);
        return std::min({length / 2, radius / 4, std::sqrt(cut_tolerance * radius)});
    }
};

double shortest_turn(double from, double to) {
    return std::remainder(to - from, 2 * std::numbers::pi);
}

/// Specks are left out: their directions mean nothing, and each would cost two swivels.
std::vector<Sweep> sweeps_of(const Path& cut) {
    constexpr double speck = 2 * cut_tolerance;
    std::vector<Sweep> sweeps;
    Point here = start(cut);
    for (Segment segment : as_lines_and_arcs(cut, cut_tolerance).segments) {
        if (length(segment) < speck || std::holds_alternative<Line>(segment)) {
            segment = Line{here, finish(segment)};
            if (length(segment) < speck) continue;
        }
        const Point way = direction_at(segment, 0);
        const auto* arc = std::get_if<Arc>(&segment);
        const double turn = arc == nullptr ? 0 : counterclockwise(*arc) ? arc->sweep : -arc->sweep;
        sweeps.push_back({segment, length(segment), std::atan2(way.y, way.x), turn});
        here = finish(segment);
    }
    return sweeps;
}

/// The holder is always `offset` ahead of the blade's tip. So where the tip follows a line or an
/// arc, or stands still and turns, the holder follows a line or an arc of the same angle.
class Lead {
public:
    Lead(double offset, Point tip, double heading)
        : headings{heading}, offset_(offset), tip_(tip), holder_(ahead_of(tip, heading)) {}

    void follow(const std::vector<Sweep>& sweeps) {
        double begun = 0;
        for (std::size_t i = 0; i < sweeps.size(); ++i) {
            cancellation_point();
            const Sweep& sweep = sweeps[i];
            const double first = begun / sweep.length;
            go(point_at(sweep.segment, first), sweep.heading + sweep.turn * first);
            begun = i + 1 < sweeps.size() ? blend_between(sweep, sweeps[i + 1]) : 0;
            const double last = 1 - begun / sweep.length;
            const int parts = 1 + static_cast<int>(std::abs(sweep.turn) / widest_part);
            for (int part = 1; part <= parts; ++part) {
                const double t = std::lerp(first, last, 1.0 * part / parts);
                go(point_at(sweep.segment, t), sweep.heading + sweep.turn * t);
            }
        }
    }

    void swivel_to(double heading) { go(tip_, heading); }

    [[nodiscard]] Path take_path() {
        if (!path_.segments.empty()) return std::move(path_);
        headings.push_back(headings.back());
        return polyline({holder_});
    }

    std::vector<double> headings;

private:
    static constexpr double widest_part = 3;  // Radians: less than half a turn.

    [[nodiscard]] Point ahead_of(Point tip, double heading) const {
        return tip + Point{std::cos(heading), std::sin(heading)} * offset_;
    }

    /// A swivel is at right angles to the cut, so it all but stops the machine. A gentle corner is
    /// rounded instead, from this far before it to as far after.
    [[nodiscard]] double blend_between(const Sweep& before, const Sweep& after) const {
        constexpr double gentle = 0.6;  // Radians.
        const double angle = std::abs(shortest_turn(before.heading + before.turn, after.heading));
        if (angle > gentle || angle * offset_ < unseen_detail) return 0;
        return std::min({4 * cut_tolerance / angle, before.spare(), after.spare()});
    }

    void go(Point tip, double heading) {
        const double turn = shortest_turn(headings.back(), heading);
        const Point target = ahead_of(tip, heading);
        const Point half = (target - holder_) / 2;
        tip_ = tip;
        if (2 * norm(half) < unseen_detail) return;
        if (norm(half) * std::tan(std::abs(turn) / 4) < unseen_detail / 2) {
            path_.segments.emplace_back(Line{holder_, target});
            headings.push_back(headings.back() + turn);
        } else {
            const Point centre = holder_ + half + perpendicular(half) / std::tan(turn / 2);
            Arc arc = circular_arc(holder_, centre, turn);
            arc.to = target;
            add_arc(arc, turn);
        }
        holder_ = target;
    }

    /// Many machines follow an arc in chords. In a swivel each chord pushes the tip backwards, and
    /// that adds up, so tight arcs are handed over in short parts.
    void add_arc(const Arc& arc, double turn) {
        constexpr double longest_chord = 0.07;
        const double radius = distance(arc.from, arc.centre);
        const double widest = radius < 1.5 * offset_ ? longest_chord / radius : std::abs(turn);
        const int parts = static_cast<int>(std::ceil(std::abs(turn) / widest));
        Point from = arc.from;
        for (int part = 1; part <= parts; ++part) {
            Arc piece = circular_arc(from, arc.centre, turn / parts);
            if (part == parts) piece.to = arc.to;
            from = piece.to;
            path_.segments.emplace_back(piece);
            headings.push_back(headings.back() + turn / parts);
        }
    }

    double offset_;
    Point tip_;
    Point holder_;
    Path path_;
};

/// A closed cut goes on past its start, but never further than once more round.
Path with_overcut(Path cut, double overcut) {
    const bool closed =
        distance(start(cut), finish(cut)) <= cut_tolerance && length(cut) > 4 * cut_tolerance;
    if (!closed || overcut <= 0) return cut;
    const Path again = slice(cut, 0, overcut);
    if (!is_loop(cut)) cut.segments.emplace_back(Line{finish(cut), start(cut)});
    cut.segments.insert(cut.segments.end(), again.segments.begin(), again.segments.end());
    return cut;
}

}  // namespace

KnifePath::KnifePath(Plot plot, const Knife& knife) : plot_(std::move(plot)) {
    for (Pass& pass : plot_.passes) {
        double heading = 0;
        for (Path& stroke : pass.strokes) {
            const double cut_length = std::max(length(stroke), unseen_detail);
            stroke = with_overcut(std::move(stroke), knife.overcut);
            Cut& cut = cuts_.emplace_back();
            if (knife.offset > 0) {
                Lead lead(knife.offset, start(stroke), heading);
                lead.follow(sweeps_of(stroke));
                if (&stroke == &pass.strokes.back()) lead.swivel_to(0);
                stroke = lead.take_path();
                heading = lead.headings.back();
                cut.headings = std::move(lead.headings);
            }
            if (const double led = length(stroke); led > 0) cut.stretch = led / cut_length;
        }
    }
}

PlotPosition KnifePath::to_holder(PlotPosition in_drawing) const {
    if (in_drawing.stroke < cuts_.size()) in_drawing.along *= cuts_[in_drawing.stroke].stretch;
    return in_drawing;
}

PlotPosition KnifePath::to_drawing(PlotPosition of_holder) const {
    if (of_holder.stroke < cuts_.size()) of_holder.along /= cuts_[of_holder.stroke].stretch;
    return of_holder;
}

double KnifePath::heading_at(PlotPosition in_drawing) const {
    auto [stroke, along] = to_holder(in_drawing);
    auto heading = cuts_[stroke].headings.begin();
    const StrokeIndex strokes(plot_);
    for (const Segment& segment : strokes[stroke].segments) {
        const double size = length(segment);
        if (along < size) return std::lerp(heading[0], heading[1], along / size);
        along -= size;
        ++heading;
    }
    return *heading;
}

Path lead_and_turn(const Path& cut, double offset, double heading) {
    Lead lead(offset, start(cut), 0);
    lead.follow(sweeps_of(cut));
    lead.swivel_to(heading);
    return lead.take_path();
}

}  // namespace plotline::machines

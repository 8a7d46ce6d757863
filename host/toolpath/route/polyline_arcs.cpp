#include "host/toolpath/route/polyline_arcs.hpp"

#include "common/base/cancellation.hpp"
#include "common/geometry/bend.hpp"

namespace plotline::route {
namespace {

constexpr double straight_bulge = 1e-4;  // An arc that bulges less is a line.
constexpr double knot_share = 0.7;       // Of the sagitta.
constexpr double smooth_cosine = 0.9995;
constexpr double sampled_share = 0.93;    // Of the slack, at the points where a fit is measured.
constexpr double unsampled_share = 0.04;  // What a fit may stray more between them.

/// Of half the turn. Round a sharper corner, the crawl along the arc costs more than it saves.
constexpr double sharpest_rounded_cosine = 0.88;
constexpr double least_corner_seconds = 1e-3;
constexpr double shortest_part = 1e-6;

/// The unit tangent at `at` of the circle through three points, heading from `before` to `after`.
Point circle_tangent(Point before, Point at, Point after) {
    const Point in = at - before;
    const Point out = after - at;
    return unit(in * dot(out, out) + out * dot(in, in));
}

class ArcFitter {
public:
    ArcFitter(const Polyline& polyline, const Box& limit) : polyline_(polyline), limit_(limit) {}

    struct Fit {
        Index last = 0;
        std::optional<std::array<Bend, 2>> bends;
    };

    /// The biarc from vertex `first` that reaches furthest, if one reaches as far as `least`.
    [[nodiscard]] Fit longest(Index first, Point heading, Index least) const {
        Fit best;
        Index too_far = polyline_.last() + 1;
        for (Index last = least; last < too_far && last > best.last;) {
            if (auto bends = fit(first, heading, last)) {
                best = {last, bends};
            } else if (!best.bends) {
                break;
            } else {
                too_far = last;
            }
            last = too_far > polyline_.last() ? std::min(2 * last - first, polyline_.last())
                                              : (best.last + too_far) / 2;
        }
        return best;
    }

    /// Where a fit passes a vertex: a little inside the turn, as arcs through the vertices
    /// themselves would be longer, and so slower, than the polyline.
    [[nodiscard]] Point knot(Index at) const {
        const Point vertex = polyline_.points[at];
        if (at == 0 || at == polyline_.last()) return vertex;
        const Point back = polyline_.points[at - 1] - vertex;
        const Point on = polyline_.points[at + 1] - vertex;
        const Point sagitta = (unit(back) + unit(on)) * (std::min(norm(back), norm(on)) / 8);
        return vertex + unit(sagitta) * (knot_share * std::min(norm(sagitta), polyline_.slack[at]));
    }

    /// The furthest vertex, up to `last`, that a line from the knot at `first` can run to.
    [[nodiscard]] Index line_reach(Index first, Index last) const {
        for (; last > first + 1; last = (first + last + 1) / 2) {
            const Bend line(knot(first), unit(knot(last) - knot(first)), knot(last));
            if (fits({line, line}, first, last)) break;
        }
        return last;
    }

    /// The direction of the curve that the polyline stands for. It is taken from vertices far
    /// enough apart for their rounding not to matter.
    [[nodiscard]] Point tangent(Index at) const {
        const auto& points = polyline_.points;
        const Index before = step_away(at, 0);
        const Index after = step_away(at, polyline_.last());
        if (before != at && after != at) {
            return circle_tangent(points[before], points[at], points[after]);
        }
        // At an end, the tangent mirrors that of the next vertex in the chord between them.
        const Index next = before == at ? after : before;
        const Index beyond = step_away(next, before == at ? polyline_.last() : 0);
        const Point chord = unit(points[next] - points[at]);
        const Point there =
            beyond == next ? chord : circle_tangent(points[at], points[next], points[beyond]);
        return (chord * (2 * dot(chord, there)) - there) * (before == at ? 1 : -1);
    }

    /// One arc in place of a biarc, if it fits and ends as smoothly.
    [[nodiscard]] std::optional<Bend> single(Index first, Point heading, Index last) const {
        const Point chord = knot(last) - knot(first);
        if (dot(heading, chord) <= 0) return std::nullopt;
        const Bend bend(knot(first), heading, knot(last));
        const bool smooth = dot(bend.heading_at(bend.to()), tangent(last)) > smooth_cosine;
        return smooth && fits({bend, bend}, first, last) ? std::optional(bend) : std::nullopt;
    }

private:
    [[nodiscard]] Index step_away(Index from, Index towards) const {
        constexpr double baseline_slacks = 8;
        constexpr Index most_steps = 64;
        const double baseline = baseline_slacks * polyline_.slack[from];
        Index at = from;
        for (Index steps = 0; at != towards && steps < most_steps; ++steps) {
            at = towards > from ? at + 1 : at - 1;
            if (distance(polyline_.points[at], polyline_.points[from]) > baseline) break;
        }
        return at;
    }

    [[nodiscard]] std::optional<std::array<Bend, 2>> fit(Index first, Point heading,
                                                         Index last) const {
        const auto bends = biarc(knot(first), heading, knot(last), tangent(last));
        return bends && fits(*bends, first, last) ? bends : std::nullopt;
    }

    [[nodiscard]] bool fits(const std::array<Bend, 2>& bends, Index first, Index last) const {
        const double curvature =
            std::max(std::abs(bends[0].curvature()), std::abs(bends[1].curvature()));
        for (Index i = first; i < last; ++i) {
            const Line chord{polyline_.points[i], polyline_.points[i + 1]};
            const double slack = std::min(polyline_.slack[i], polyline_.slack[i + 1]);
            const double bulge = curvature * dot(chord.to - chord.from, chord.to - chord.from) / 8;
            constexpr double hopeless_slacks = 100;
            if (!(bulge < hopeless_slacks * slack)) return false;
            const auto strays = [&](Point at) {
                return distance(at, bends) > sampled_share * slack;
            };
            if (strays(chord.to)) return false;
            if (bulge >= unsampled_share * slack) {
                const int parts =
                    1 + static_cast<int>(std::sqrt(bulge / (unsampled_share * slack)));
                for (int k = 1; k < parts; ++k) {
                    if (strays(lerp(chord.from, chord.to, 1.0 * k / parts))) return false;
                }
            }
            if (!limit_.contains(bounds(chord).grown(slack)) && !inside(bends)) return false;
        }
        return true;
    }

    [[nodiscard]] bool inside(const std::array<Bend, 2>& bends) const {
        return std::all_of(bends.begin(), bends.end(), [&](const Bend& bend) {
            return lies_within(bend.segment(straight_bulge), limit_);
        });
    }

    const Polyline& polyline_;
    const Box& limit_;
};

}  // namespace

void fit_arcs(const Polyline& polyline, std::span<const Index> kept, const Box& limit,
              std::vector<Segment>& segments) {
    const ArcFitter fitter(polyline, limit);
    for (Index first = 0; first < polyline.last();) {
        cancellation_point();
        const Index corner = *std::upper_bound(kept.begin(), kept.end(), first);
        const Point heading = fitter.tangent(first);
        auto fit = fitter.longest(first, heading, std::min(corner + 1, polyline.last()));
        if (!fit.bends) fit = fitter.longest(first, heading, first + 1);
        if (!fit.bends) {
            fit.last = fitter.line_reach(first, corner);
            segments.emplace_back(Line{fitter.knot(first), fitter.knot(fit.last)});
        } else if (const auto bend = fitter.single(first, heading, fit.last)) {
            segments.push_back(bend->segment(straight_bulge));
        } else {
            for (const Bend& half : *fit.bends) segments.push_back(half.segment(straight_bulge));
        }
        first = fit.last;
    }
}

void round_corners(const Polyline& polyline, std::span<const Index> kept, double used_share,
                   const Costs& costs, std::vector<Segment>& segments) {
    const auto [speed, acceleration] = costs.motion.draw;
    const auto slack = polyline.slack;
    const double room = (1 - used_share) * *std::min_element(slack.begin(), slack.end());
    Point here = polyline.points.front();
    for (std::size_t i = 1; i + 1 < kept.size(); ++i) {
        const Point corner = polyline.points[kept[i]];
        const Point after = polyline.points[kept[i + 1]];
        const Point in = unit(corner - polyline.points[kept[i - 1]]);
        const Point out = unit(after - corner);
        const double cosine = norm(in + out) / 2;  // Of half the turn.
        const double sine = norm(in - out) / 2;

        // How far from the corner the arc starts and ends. It shares each line with a neighbour.
        const double behind = distance(here, corner);
        const double ahead = distance(corner, after) / (i + 2 < kept.size() ? 2 : 1);
        const double wanted =
            std::min(room * (1 + cosine) / sine, speed * speed / acceleration * sine / cosine);
        const double setback = std::min({wanted, behind, ahead});
        const bool pays = cosine > sharpest_rounded_cosine && setback > shortest_part &&
                          costs.corner(in, out) > least_corner_seconds;
        const Point leave = !pays                              ? corner
                            : behind - setback < shortest_part ? here
                                                               : corner - in * setback;
        if (leave != here) segments.emplace_back(Line{here, leave});
        here = leave;
        if (!pays) continue;
        here = ahead == setback && i + 2 == kept.size() ? after : corner + out * setback;
        segments.push_back(Bend(leave, in, here).segment(straight_bulge));
    }
    if (here != polyline.points.back()) segments.emplace_back(Line{here, polyline.points.back()});
}

}  // namespace plotline::route

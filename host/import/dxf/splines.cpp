#include "host/import/dxf/splines.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "host/import/dxf/curves.hpp"

namespace plotline::dxf {
namespace {

/// A control point in homogeneous coordinates.
struct Weighted {
    Point scaled;
    double weight = 1;

    [[nodiscard]] Point point() const { return scaled / weight; }
};

using Bezier = std::vector<Weighted>;

Weighted between(Weighted a, Weighted b, double t) {
    return {lerp(a.scaled, b.scaled, t), a.weight + (b.weight - a.weight) * t};
}

/// The parts before and after `t`, by de Casteljau's construction.
std::pair<Bezier, Bezier> cut_at(Bezier after, double t) {
    Bezier before;
    for (std::size_t count = after.size(); count > 0; --count) {
        before.push_back(after.front());
        for (std::size_t i = 0; i + 1 < count; ++i) after[i] = between(after[i], after[i + 1], t);
    }
    return {std::move(before), std::move(after)};
}

/// The arc that a rational quadratic is, unless it is a parabola or a hyperbola.
std::optional<Arc> as_ellipse(const Bezier& conic) {
    const Point from = conic[0].point(), corner = conic[1].point(), to = conic[2].point();
    const double cosine = conic[1].weight / std::sqrt(conic[0].weight * conic[2].weight);
    const bool bends = std::abs(cross(unit(corner - from), unit(to - corner))) > 1e-6;
    if (!bends || !(cosine < 0.99999)) return std::nullopt;
    const double half = std::acos(cosine);
    const Point centre = corner + (lerp(from, to, 0.5) - corner) / (1 - cosine * cosine);
    return Arc{from, to, centre, centre + (corner - from) / std::tan(half), 2 * half};
}

/// Cubics with the curve's own tangents, halved until they keep within `tolerance`.
void approximate(const Bezier& curve, double tolerance, int halvings, Path& path,
                 const Painter& painter) {
    painter.spend(curve.size() * curve.size() + 50);
    const auto handle = [&](Weighted end, Weighted next) {
        const double degree = static_cast<double>(curve.size()) - 1;
        return lerp(end.point(), next.point(), degree / 3 * next.weight / end.weight);
    };
    const Cubic cubic{curve.front().point(), handle(curve[0], curve[1]),
                      handle(curve.back(), curve[curve.size() - 2]), curve.back().point()};
    const auto strays = [&](double t) {
        return distance(point_at(cubic, t), cut_at(curve, t).second.front().point()) > tolerance;
    };
    if (!strays(0.25) && !strays(0.5) && !strays(0.75)) return append(path, {{cubic}});
    if (halvings == 0) return append(path, polyline({cubic.from, cubic.to}));
    const auto [first, second] = cut_at(curve, 0.5);
    approximate(first, tolerance, halvings - 1, path, painter);
    approximate(second, tolerance, halvings - 1, path, painter);
}

void add_bezier(const Bezier& curve, Path& path, const Painter& painter) {
    const auto at = [&](std::size_t i) { return curve[i].point(); };
    const bool rational = std::ranges::any_of(curve, [&](const Weighted& control) {
        return std::abs(control.weight / curve[0].weight - 1) > 1e-12;
    });
    if (curve.size() == 2) return append(path, polyline({at(0), at(1)}));
    if (curve.size() == 3) {
        if (!rational) return append(path, {{Quadratic{at(0), at(1), at(2)}}});
        if (const auto arc = as_ellipse(curve)) return append(path, {{*arc}});
    }
    if (curve.size() == 4 && !rational) return append(path, {{Cubic{at(0), at(1), at(2), at(3)}}});
    Box hull;
    for (const Weighted& control : curve) hull.add(control.point());
    constexpr int most_halvings = 12;
    const double tolerance = 1e-6 * norm(hull.size()) + 1e-13 * norm(hull.max);
    approximate(curve, tolerance, most_halvings, path, painter);
}

/// The Bézier curve between the knots `span` and `span + 1`, by inserting each until it is full.
Bezier bezier_of(std::span<const Weighted> controls, std::span<const double> knots,
                 std::size_t degree, std::size_t span) {
    const double first = knots[span], last = knots[span + 1];
    Bezier curve(controls.begin() + static_cast<std::ptrdiff_t>(span - degree),
                 controls.begin() + static_cast<std::ptrdiff_t>(span + 1));
    for (std::size_t round = 1; round <= degree; ++round) {
        for (std::size_t i = 0; i + round <= degree; ++i) {
            const double low = knots[span - degree + i + round], high = knots[span + i + 1];
            curve[i] = between(curve[i], curve[i + 1], (first - low) / (high - low));
        }
    }
    for (std::size_t round = 1; round <= degree; ++round) {
        for (std::size_t i = degree; i >= round; --i) {
            const double high = knots[span + i - round + 1];
            curve[i] = between(curve[i - 1], curve[i], (last - first) / (high - first));
        }
    }
    return curve;
}

/// Gives a spline the knots that its file leaves out. A periodic one may have those of one period,
/// and not repeat its first control points.
void complete(std::vector<Weighted>& controls, std::vector<double>& knots, std::size_t degree,
              bool closed) {
    const std::size_t count = controls.size();
    if (knots.size() == count + degree + 1) return;
    if (knots.empty()) {
        const std::size_t spans = closed ? count : count - degree;
        for (std::size_t i = 0; i <= spans; ++i) knots.push_back(static_cast<double>(i));
        if (!closed) {
            knots.insert(knots.begin(), degree, 0);
            knots.insert(knots.end(), degree, static_cast<double>(spans));
        }
    }
    if (!closed || knots.size() != count + 1) return;
    const double period = knots.back() - knots.front();
    for (std::size_t i = 0; i < 2 * degree; ++i) knots.push_back(knots[i + 1] + period);
    for (std::size_t i = 0; i < degree; ++i) controls.push_back(Weighted(controls[i]));
}

Path by_control_points(const Spline& spline, const Projection& map, const Painter& painter) {
    if (spline.degree < 1 || spline.degree > limits::spline_degree) return {};
    const std::size_t count = spline.controls.size();
    const std::size_t degree = std::min(static_cast<std::size_t>(spline.degree), count - 1);
    std::vector<Weighted> controls;
    for (std::size_t i = 0; i < count; ++i) {
        const double weight = spline.weights.size() == count ? spline.weights[i] : 1;
        if (!(weight > 0)) return {};
        controls.push_back({map(spline.controls[i]) * weight, weight});
    }
    std::vector<double> knots = spline.knots;
    complete(controls, knots, degree, spline.closed);
    if (knots.size() != controls.size() + degree + 1 || !std::ranges::is_sorted(knots)) return {};
    Path path;
    for (std::size_t span = degree; span < controls.size(); ++span) {
        if (knots[span] == knots[span + 1]) continue;
        painter.spend(degree * degree);
        add_bezier(bezier_of(controls, knots, degree, span), path, painter);
    }
    return path;
}

/// The cubic spline with chord-length parameters, which is what CAD programs fit. An end that has
/// no tangent does not bend.
Path by_fit_points(const Spline& spline, const Projection& map, const Painter& painter) {
    std::vector<Vector3> points = spline.fit_points;
    if (spline.closed && !points.empty()) points.push_back(points.front());
    points.erase(std::unique(points.begin(), points.end()), points.end());
    if (points.size() < 2) return {};
    const std::size_t last = points.size() - 1;
    std::vector<double> chords;
    std::vector<Point> slopes;
    for (std::size_t i = 0; i < last; ++i) {
        chords.push_back((points[i + 1] - points[i]).size());
        slopes.push_back(map.vector(points[i + 1] - points[i]) / chords[i]);
    }
    std::vector<Point> tangents(points.size());
    const auto smooth = [&](std::size_t before, std::size_t after) {
        return lerp(slopes[before] * 3 - tangents[before], slopes[after] * 3 - tangents[after + 1],
                    chords[before] / (chords[before] + chords[after])) /
               2;
    };
    const auto end_tangent = [&](Vector3 given, Point slope, Point neighbour) {
        if (given.size() > 0) return map.vector(unit_or(given, {}));
        return spline.closed ? smooth(last - 1, 0) : (slope * 3 - neighbour) / 2;
    };
    // Each round at least halves the error, for loops as well.
    constexpr std::size_t rounds = 40;
    painter.spend(rounds * points.size());
    for (std::size_t round = 0; round < rounds; ++round) {
        tangents[0] = end_tangent(spline.first_tangent, slopes[0], tangents[1]);
        for (std::size_t i = 1; i < last; ++i) tangents[i] = smooth(i - 1, i);
        tangents[last] = end_tangent(spline.last_tangent, slopes[last - 1], tangents[last - 1]);
    }
    Path path;
    for (std::size_t i = 0; i < last; ++i) {
        const Point from = map(points[i]), to = map(points[i + 1]);
        path.segments.emplace_back(Cubic{from, from + tangents[i] * (chords[i] / 3),
                                         to - tangents[i + 1] * (chords[i] / 3), to});
    }
    return path;
}

}  // namespace

Path path_of(const Spline& spline, const Projection& map, const Painter& painter) {
    Path path = spline.controls.size() > 1 ? by_control_points(spline, map, painter) : Path{};
    return path.segments.empty() ? by_fit_points(spline, map, painter) : std::move(path);
}

}  // namespace plotline::dxf

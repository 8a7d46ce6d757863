// HATCH: its boundaries, and the lines of its pattern.
#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <utility>

#include "common/geometry/scan.hpp"
#include "host/import/dxf/curves.hpp"
#include "host/import/dxf/entities.hpp"
#include "host/import/dxf/line_types.hpp"
#include "host/import/dxf/splines.hpp"
#include "host/model/dashes.hpp"

namespace plotline::dxf {
namespace {

/// Its angles are true ones, even on an ellipse, and are mirrored if it runs clockwise.
Path round_edge(const Fields& edge, Point major, double ratio) {
    const auto parameter = [&](double degrees) {
        constexpr double per_radian = 180 / std::numbers::pi;
        const double angle = degrees / per_radian;
        const double found = std::atan2(std::sin(angle), std::cos(angle) * ratio) * per_radian;
        return degrees + std::remainder(found - degrees, 360);
    };
    const Point minor = perpendicular(major) * (edge.integer(73, 1) != 0 ? ratio : -ratio);
    return elliptic_arc(edge.point(10).flat(), major, minor, parameter(edge.number(50)),
                        parameter(edge.number(51, 360)));
}

Path edge_of(const Fields& edge, const Painter& painter) {
    enum { line = 1, circle, ellipse, spline };
    switch (edge.integer(72)) {
        case line: return polyline({edge.point(10).flat(), edge.point(11).flat()});
        case circle: return round_edge(edge, {edge.number(40), 0}, 1);
        case ellipse: return round_edge(edge, edge.point(11).flat(), edge.number(40, 1));
        case spline:
            return path_of({.degree = edge.integer(94, 3),
                            .closed = edge.integer(74) != 0,
                            .controls = edge.points(10),
                            .knots = edge.numbers(40),
                            .weights = edge.numbers(42),
                            .fit_points = edge.points(11),
                            .first_tangent = edge.point(12),
                            .last_tangent = edge.point(13)},
                           {}, painter);
        default: return {};
    }
}

double gap_to(Point point, const Path& path) {
    return std::min(distance(point, start(path)), distance(point, finish(path)));
}

/// Edges need not all run the same way round, and a boundary may hold several loops.
void add_loops(std::vector<Path> edges, std::vector<Path>& loops) {
    std::erase_if(edges, [](const Path& edge) { return edge.segments.empty(); });
    const double rounding = 1e-7 * norm(bounds(edges).size());
    bool open = false;
    for (std::size_t i = 0; i < edges.size(); ++i) {
        Path& edge = edges[i];
        if (open) {
            const Point end = finish(loops.back());
            if (distance(end, finish(edge)) + rounding < distance(end, start(edge))) reverse(edge);
        } else {
            const Path& next = edges[std::min(i + 1, edges.size() - 1)];
            if (gap_to(start(edge), next) + rounding < gap_to(finish(edge), next)) reverse(edge);
            loops.emplace_back();
        }
        append(loops.back(), edge);
        open = distance(start(loops.back()), finish(loops.back())) > rounding;
    }
}

/// In the hatch's own plane, and without the islands that its style passes over.
std::vector<Path> loops_of(const Painter& painter) {
    constexpr int external = 1, is_polyline = 2, outermost = 16;
    const Fields all = painter.fields.from(91);
    std::vector<Fields> boundaries = all.before(75).before(98).split(92);
    const int style = all.integer(75);
    const auto passed_over = [&](const Fields& boundary) {
        return style != 0 && !boundary.flag(92, style == 1 ? external | outermost : external);
    };
    if (!std::ranges::all_of(boundaries, passed_over)) std::erase_if(boundaries, passed_over);

    std::vector<Path> loops;
    for (const Fields& boundary : boundaries) {
        std::vector<Path> edges;
        if (boundary.flag(92, is_polyline)) {
            edges.push_back(path_through(vertices_of(boundary), true));
        } else {
            for (const Fields& edge : boundary.split(72)) edges.push_back(edge_of(edge, painter));
        }
        add_loops(std::move(edges), loops);
    }
    for (Path& loop : loops) {
        append(loop, polyline({start(loop)}));
        loop.segments.pop_back();
    }
    return loops;
}

/// One of a pattern's sets of parallel lines. The file has them scaled and turned already.
struct LineFamily {
    Affine from_rows;  ///< Takes the first line from Y = spacing / 2, and its start from X = 0.
    double spacing = 0;
    double stagger = 0;  ///< How much further along each line starts than the last.
    DashPattern dashes;
    std::vector<ScanSpan> rows = {};
};

LineFamily family_of(const Fields& fields) {
    const Affine turn = Affine::rotation(fields.number(53));
    Point step = turn.inverse().vector({fields.number(45), fields.number(46)});
    if (step.y < 0) step = -step;
    return {Affine::translation({fields.number(43), fields.number(44)}) * turn *
                Affine::translation({0, -step.y / 2}),
            step.y, step.x, DashPattern(fields.numbers(49), 1)};
}

/// How often the lines cross the edges. Infinite if they are too close together to be numbered.
double crossings_of(const LineFamily& family, std::span<const Line> edges) {
    constexpr double furthest_row = 1e15;
    const Affine to_rows = family.from_rows.inverse();
    double crossings = 0;
    for (const Line& edge : edges) {
        const Point from = to_rows(edge.from) / family.spacing;
        const Point to = to_rows(edge.to) / family.spacing;
        if (!(norm(from) < furthest_row)) return std::numeric_limits<double>::infinity();
        crossings += std::abs(std::round(to.y) - std::round(from.y));
    }
    return crossings;
}

void add_lines(const LineFamily& family, const Affine& plane, std::vector<Contour>& lines) {
    LineStyle style = family.dashes.style;
    if (family.dashes.is_solid()) style.dashes.clear();
    for (const ScanSpan& row : family.rows) {
        if (!(row.right - row.left > 1e-9 * family.spacing)) continue;
        style.dash_offset = family.dashes.style.dash_offset + row.left -
                            std::floor(row.y / family.spacing) * family.stagger;
        for (Dash& dash : dashes_of({polyline({{row.left, row.y}, {row.right, row.y}})}, style)) {
            transform(dash.contour.path, plane * family.from_rows);
            lines.push_back(std::move(dash.contour));
        }
    }
}

/// False if the pattern is too dense.
bool draw_pattern(const Painter& painter, std::span<const Path> loops,
                  std::span<const Fields> pattern, const Affine& plane) {
    std::vector<Line> edges;
    for (const Path& loop : loops) {
        const std::vector<Point> ring = flatten(loop, 1e-5 * norm(bounds(loop).size()));
        painter.spend(ring.size() * (pattern.size() + 1));
        for (std::size_t i = 1; i < ring.size(); ++i) edges.push_back({ring[i - 1], ring[i]});
    }
    double& used = painter.scene.used.pattern_lines;
    const double room = std::min(limits::pattern_lines, limits::all_pattern_lines - used);
    double count = 0;
    std::vector<LineFamily> families;
    for (const Fields& fields : pattern) {
        LineFamily family = family_of(fields);
        if (family.spacing == 0) continue;
        count += crossings_of(family, edges) / 2;
        if (!(count <= room)) return false;
        family.rows = scan(edges, family.from_rows.inverse(), family.spacing);
        painter.spend(family.rows.size() * fields.size());
        for (const ScanSpan& row : family.rows) {
            count += family.dashes.count_in(row.right - row.left);
        }
        families.push_back(std::move(family));
    }
    if (!(count <= room)) return false;
    std::vector<Contour> lines;
    for (const LineFamily& family : families) add_lines(family, plane, lines);
    used += static_cast<double>(lines.size());
    painter.lines(std::move(lines));
    return true;
}

}  // namespace

void draw_hatch(const Painter& painter) {
    const Record& fields = painter.fields;
    Report& report = painter.scene.report;
    const Affine plane = painter.object().plane(fields.number(30));
    std::vector<Path> loops = loops_of(painter);
    if (loops.empty()) return painter.omit("it has no boundary");

    if (fields.integer(70) == 0) {
        const std::vector<Fields> families = fields.from(78).before(98).split(53);
        if (!families.empty() && draw_pattern(painter, loops, families, plane)) return;
        report.omit("drew a plain fill for", "hatch pattern", fields.line(),
                    families.empty() ? "the file lacks its lines" : "too dense");
    }
    Painter filler = painter;
    if (fields.integer(450) == 1) {
        const Fields gradient = fields.from(450);
        filler.context.color = gradient.has(421)
                                   ? true_color(gradient.integer(421))
                                   : painter.colors.indexed(gradient.integer(63, by_layer));
        report.count(Warning::Kind::note, "used the first colour of", "gradient", fields.line());
    }
    std::vector<Contour> area;
    area.reserve(loops.size());
    for (Path& loop : loops) area.push_back({mapped(std::move(loop), plane), true});
    filler.fill(std::move(area));
}

}  // namespace plotline::dxf

#include "host/toolpath/ink/polygons.hpp"

#include <array>

#include "common/base/cancellation.hpp"
#include "host/toolpath/ink/complexity.hpp"

namespace plotline::ink {
namespace {

namespace clipper = ClipperLib;

constexpr double grid_per_mm = 1e4;

Point to_point(const clipper::IntPoint& corner) {
    return Point{static_cast<double>(corner.X), static_cast<double>(corner.Y)} / grid_per_mm;
}

Box box_of_ring(const Ring& ring) {
    Box box;
    for (const clipper::IntPoint& corner : ring) box.add(to_point(corner));
    return box;
}

Polygons combine(clipper::ClipType operation, const Polygons& first, const Polygons& second,
                 clipper::PolyFillType rule = clipper::pftNonZero) {
    check_complexity(first, second);
    clipper::Clipper engine;
    engine.AddPaths(first, clipper::ptSubject, true);
    engine.AddPaths(second, clipper::ptClip, true);
    Polygons result;
    cancellation_point();
    engine.Execute(operation, result, rule);
    return result;
}

}  // namespace

Ring to_ring(std::span<const Point> points) {
    constexpr double farthest = 1e18;  // Clipper throws a little beyond this.
    const auto snap = [&](double mm) {
        return std::llround(std::fmax(std::fmin(mm * grid_per_mm, farthest), -farthest));
    };
    Ring ring;
    ring.reserve(points.size());
    for (const Point point : points) ring.emplace_back(snap(point.x), snap(point.y));
    return ring;
}

Polygons enclosed_by(std::vector<Ring> rings, FillRule rule, const Box& wanted) {
    std::erase_if(rings, [&](const Ring& ring) { return !box_of_ring(ring).touches(wanted); });
    return combine(clipper::ctUnion, rings, {},
                   rule == FillRule::evenodd ? clipper::pftEvenOdd : clipper::pftNonZero);
}

Polygons polygons_of(const Box& box) {
    return {to_ring(
        std::array{box.min, Point{box.max.x, box.min.y}, box.max, Point{box.min.x, box.max.y}})};
}

Polygons unite(const Polygons& first, const Polygons& second) {
    return combine(clipper::ctUnion, first, second);
}

Polygons intersect(const Polygons& first, const Polygons& second) {
    return combine(clipper::ctIntersection, first, second);
}

Polygons subtract(const Polygons& from, const Polygons& taken) {
    return combine(clipper::ctDifference, from, taken);
}

Polygons inset(const Polygons& polygons, double depth, double precision) {
    clipper::ClipperOffset offset(2, precision * grid_per_mm);
    offset.AddPaths(polygons, clipper::jtRound, clipper::etClosedPolygon);
    Polygons result;
    cancellation_point();
    offset.Execute(result, -depth * grid_per_mm);
    // Each inset doubles the corners of a hollow curve, unless the needless ones go.
    clipper::CleanPolygons(result, precision / 4 * grid_per_mm);
    std::erase_if(result, [](const Ring& ring) { return ring.empty(); });
    return result;
}

std::vector<Polygons> islands_of(const Polygons& polygons) {
    if (polygons.size() == 1) return {polygons};
    clipper::Clipper engine;
    engine.AddPaths(polygons, clipper::ptSubject, true);
    clipper::PolyTree tree;
    engine.Execute(clipper::ctUnion, tree, clipper::pftNonZero);
    std::vector<Polygons> islands;
    for (const clipper::PolyNode* node = tree.GetFirst(); node != nullptr; node = node->GetNext()) {
        if (node->IsHole()) continue;
        islands.push_back({node->Contour});
        for (const clipper::PolyNode* hole : node->Childs) islands.back().push_back(hole->Contour);
    }
    return islands;
}

Box box_of(const Polygons& polygons) {
    Box box;
    for (const Ring& ring : polygons) box.add(box_of_ring(ring));
    return box;
}

double area_of(const Polygons& polygons) {
    double sum = 0;
    for (const Ring& ring : polygons) sum += clipper::Area(ring);
    return sum / (grid_per_mm * grid_per_mm);
}

double perimeter_of(const Polygons& polygons) {
    double sum = 0;
    for (const Line& edge : edges_of(polygons)) sum += distance(edge.from, edge.to);
    return sum;
}

std::vector<Line> edges_of(const Polygons& polygons) {
    std::vector<Line> edges;
    for (const Ring& ring : polygons) {
        for (std::size_t i = 0; i < ring.size(); ++i) {
            edges.push_back({to_point(ring[i]), to_point(ring[(i + 1) % ring.size()])});
        }
    }
    return edges;
}

std::size_t corner_count(const Polygons& polygons) {
    std::size_t count = 0;
    for (const Ring& ring : polygons) count += ring.size();
    return count;
}

std::vector<Path> loops_of(const Polygons& polygons) {
    std::vector<Path> loops;
    for (const Ring& ring : polygons) {
        std::vector<Point> points;
        for (const clipper::IntPoint& corner : ring) points.push_back(to_point(corner));
        points.push_back(points.front());
        loops.push_back(polyline(points));
    }
    return loops;
}

}  // namespace plotline::ink

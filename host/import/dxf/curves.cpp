#include "host/import/dxf/curves.hpp"

#include <cmath>
#include <numbers>
#include <utility>

namespace plotline::dxf {

Path elliptic_arc(Point centre, Point major, Point minor, double first, double last) {
    // Programs write a full turn in radians with as few as five decimals.
    constexpr double rounding = 1e-3;
    double sweep = std::fmod(last - first, 360);
    if (sweep < 0) sweep += 360;
    const bool whole = std::abs(last - first) > 180 && (sweep < rounding || sweep > 360 - rounding);
    if (!whole && !(sweep > 0)) return {};
    const Affine circle = Affine{major.x, major.y, minor.x, minor.y, centre.x, centre.y} *
                          Affine::rotation(std::fmod(first, 360));
    const double turns = whole ? 1 : sweep / 360;
    return mapped({{circular_arc({1, 0}, {}, turns * 2 * std::numbers::pi)}}, circle);
}

Segment bulged(Point from, Point to, double bulge) {
    constexpr double unseen = 1e-7;
    if (std::abs(bulge) < unseen || from == to) return Line{from, to};
    const Point centre = lerp(from, to, 0.5) + perpendicular(to - from) * ((1 / bulge - bulge) / 4);
    Arc arc = circular_arc(from, centre, 4 * std::atan(bulge));
    arc.to = to;
    return arc;
}

std::vector<Vertex> vertices_of(const Fields& fields) {
    const double width = fields.number(43);
    std::vector<Vertex> vertices;
    for (const Group& group : fields.from(10)) {
        switch (group.code()) {
            case 10: vertices.push_back({{group.number(), 0}, 0, width, width}); break;
            case 20: vertices.back().at.y = group.number(); break;
            case 40: vertices.back().first_width = width > 0 ? width : group.number(); break;
            case 41: vertices.back().last_width = width > 0 ? width : group.number(); break;
            case 42: vertices.back().bulge = group.number(); break;
            default: break;
        }
    }
    return vertices;
}

Path path_through(std::span<const Vertex> vertices, bool closed) {
    if (vertices.size() < 2) return {};
    const std::size_t count = vertices.size() - (closed ? 0 : 1);
    Path path;
    path.segments.reserve(count);
    for (std::size_t i = 0; i < count; ++i) {
        const Vertex& from = vertices[i];
        const Point to = vertices[(i + 1) % vertices.size()].at;
        if (from.at != to) path.segments.push_back(bulged(from.at, to, from.bulge));
    }
    return path.segments.empty() ? polyline({vertices.front().at}) : std::move(path);
}

Path polygon(std::vector<Point> corners) {
    if (corners.empty()) return {};
    if (corners.front() != corners.back()) corners.push_back(corners.front());
    return polyline(corners);
}

Path mapped(Path path, const Affine& map) {
    transform(path, map);
    const double scale = map.largest_scale();
    if (path.segments.empty() || std::abs(map.determinant()) > 1e-9 * scale * scale) return path;
    return polyline(flatten(path, 1e-5 * norm(bounds(path).size())));
}

void append(Path& path, const Path& next) {
    if (next.segments.empty()) return;
    if (!path.segments.empty() && finish(path) != start(next)) {
        constexpr double rounding = 1e-9;
        if (distance(finish(path), start(next)) > rounding * length(path.segments.back())) {
            path.segments.emplace_back(Line{finish(path), start(next)});
        } else {
            std::visit([&](auto& curve) { curve.to = start(next); }, path.segments.back());
        }
    }
    path.segments.insert(path.segments.end(), next.segments.begin(), next.segments.end());
}

std::vector<Point> projected(std::span<const Vector3> points, const Projection& map) {
    std::vector<Point> flat;
    flat.reserve(points.size());
    for (const Vector3& point : points) flat.push_back(map(point));
    return flat;
}

}  // namespace plotline::dxf

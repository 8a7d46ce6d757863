// LWPOLYLINE and POLYLINE, with their bulges and widths.
#include <algorithm>
#include <cmath>
#include <vector>

#include "host/import/dxf/curves.hpp"
#include "host/import/dxf/entities.hpp"

namespace plotline::dxf {
namespace {

enum PolylineFlag {
    is_closed = 1,
    is_3d = 8,
    is_polygon_mesh = 16,
    is_polyface_mesh = 64,
    dashes_run_on = 128,
};

struct Polyline {
    std::vector<Vertex> vertices;
    Affine plane;
    bool closed = false;
};

Polyline polyline_of(const Painter& painter) {
    const Record& fields = painter.fields;
    const bool closed = fields.flag(70, is_closed);
    if (fields.type() == "LWPOLYLINE") {
        return {vertices_of(fields), painter.object().plane(fields.number(38)), closed};
    }
    const bool flat = !fields.flag(70, is_3d);
    Polyline line{{}, flat ? painter.object().plane(fields.number(30)) : Affine{}, closed};
    const double first_width = fields.number(40), last_width = fields.number(41);
    for (const Record& vertex : fields.parts) {
        constexpr int steers_spline = 16;
        if (vertex.flag(70, steers_spline)) continue;
        if (flat) {
            line.vertices.push_back({vertex.point(10).flat(), vertex.number(42),
                                     vertex.number(40, first_width),
                                     vertex.number(41, last_width)});
        } else {
            line.vertices.push_back({painter.world()(vertex.point(10))});
        }
    }
    return line;
}

/// The two edges of a wide line, which grow one segment at a time.
class Band {
public:
    void add(const Segment& segment, double first_width, double last_width) {
        const int chords =
            chord_count(segment, 2e-5 * (length(segment) + first_width + last_width));
        for (int i = 0; i <= chords; ++i) {
            const double t = static_cast<double>(i) / chords;
            Section section{point_at(segment, t), perpendicular(direction_at(segment, t)),
                            std::lerp(first_width, last_width, t) / 2};
            if (i > 0 || sections_.empty() || !mitre(sections_.back(), section)) {
                sections_.push_back(section);
            }
        }
    }

    /// Empties the band.
    std::vector<Contour> take_outline(const Affine& map) {
        if (sections_.empty()) return {};
        const bool ring = sections_.front().middle == sections_.back().middle &&
                          mitre(sections_.front(), sections_.back());
        if (ring) sections_.back() = sections_.front();
        std::vector<Point> left, right;
        for (const Section& section : sections_) {
            left.push_back(map(section.middle + section.across * section.half_width));
            right.push_back(map(section.middle - section.across * section.half_width));
        }
        sections_.clear();
        if (ring) return {{polygon(left), true}, {polygon(right), true}};
        left.insert(left.end(), right.rbegin(), right.rend());
        return {{polygon(left), true}};
    }

private:
    struct Section {
        Point middle, across;
        double half_width = 0;
    };

    /// Makes `end` serve for `next` too, unless their widths differ or the corner is too sharp.
    static bool mitre(Section& end, const Section& next) {
        const double closeness = 1 + dot(end.across, next.across);
        if (end.half_width != next.half_width || closeness < 0.1) return false;
        end.across = (end.across + next.across) / closeness;
        return true;
    }

    std::vector<Section> sections_;
};

/// The wide parts are fills, and the others lines.
void draw_changing_widths(const Painter& painter, const Polyline& line, std::size_t count) {
    Band band;
    for (std::size_t i = 0; i < count; ++i) {
        const Vertex& from = line.vertices[i];
        const Point to = line.vertices[(i + 1) % line.vertices.size()].at;
        if (from.at == to) continue;
        const Segment segment = bulged(from.at, to, from.bulge);
        if (from.first_width > 0 || from.last_width > 0) {
            painter.spend(from.bulge == 0 ? 1 : 500);
            band.add(segment, std::abs(from.first_width), std::abs(from.last_width));
        } else {
            painter.fill(band.take_outline(line.plane));
            painter.stroke(mapped({{segment}}, line.plane));
        }
    }
    painter.fill(band.take_outline(line.plane));
}

}  // namespace

Path centre_line_of(const Painter& painter) {
    const Polyline line = polyline_of(painter);
    return mapped(path_through(line.vertices, line.closed), line.plane);
}

void draw_lwpolyline(const Painter& painter) {
    const Polyline line = polyline_of(painter);
    if (line.vertices.size() < 2) return;
    const std::size_t count = line.vertices.size() - (line.closed ? 0 : 1);
    const double width = line.vertices.front().first_width;
    const auto keeps_width = [&](const Vertex& vertex) {
        return vertex.first_width == width && vertex.last_width == width;
    };
    if (!std::ranges::all_of(std::span(line.vertices).first(count), keeps_width)) {
        return draw_changing_widths(painter, line, count);
    }
    painter.stroke(mapped(path_through(line.vertices, line.closed), line.plane),
                   {!painter.fields.flag(70, dashes_run_on), width, line.plane});
}

void draw_polyline(const Painter& painter) {
    if (painter.fields.flag(70, is_polyface_mesh)) return draw_polyface_mesh(painter);
    if (painter.fields.flag(70, is_polygon_mesh)) return draw_polygon_mesh(painter);
    draw_lwpolyline(painter);
}

}  // namespace plotline::dxf

// Faces and meshes, as their edges.
#include <algorithm>
#include <cstdlib>
#include <utility>
#include <vector>

#include "host/import/dxf/curves.hpp"
#include "host/import/dxf/entities.hpp"

namespace plotline::dxf {
namespace {

/// Edges between numbered corners. Two faces share most of them, and each is drawn once.
class Wireframe {
public:
    explicit Wireframe(std::vector<Point> corners) : corners_(std::move(corners)) {}

    void join(long long first, long long second) {
        edges_.emplace_back(std::min(first, second), std::max(first, second));
    }

    void draw(const Painter& painter) {
        std::ranges::sort(edges_);
        edges_.erase(std::unique(edges_.begin(), edges_.end()), edges_.end());
        std::vector<Contour> lines;
        for (const auto& [first, second] : edges_) {
            if (first < 0 || second >= std::ssize(corners_)) {
                return painter.omit("a face has a corner that the mesh lacks");
            }
            const Line edge{corners_[static_cast<std::size_t>(first)],
                            corners_[static_cast<std::size_t>(second)]};
            if (edge.from != edge.to) lines.push_back({{{edge}}});
        }
        painter.lines(std::move(lines));
    }

private:
    std::vector<Point> corners_;
    std::vector<std::pair<long long, long long>> edges_;
};

}  // namespace

void draw_face(const Painter& painter) {
    const Fields& fields = painter.fields;
    const std::vector corners{fields.point(10), fields.point(11), fields.point(12),
                              fields.point(13, fields.point(12))};
    Wireframe frame(projected(corners, painter.world()));
    for (int edge = 0; edge < 4; ++edge) {
        if (!fields.flag(70, 1 << edge)) frame.join(edge, (edge + 1) % 4);
    }
    frame.draw(painter);
}

void draw_mesh(const Painter& painter) {
    const Fields fields = painter.fields.from(91).from(92);
    Wireframe frame(projected(fields.before(93).points(10), painter.world()));
    // Each face is the number of its corners, and then those.
    std::vector<long long> list;
    for (const Group& group : fields.from(93).before(94)) {
        if (group.code() == 90) list.push_back(group.integer());
    }
    for (std::span rest(list); !rest.empty() && rest[0] >= 0 && rest[0] < std::ssize(rest);) {
        const std::span face = rest.subspan(1, static_cast<std::size_t>(rest[0]));
        for (std::size_t i = 0; i < face.size(); ++i) {
            frame.join(face[i], face[(i + 1) % face.size()]);
        }
        rest = rest.subspan(1 + face.size());
    }
    frame.draw(painter);
}

void draw_polyface_mesh(const Painter& painter) {
    constexpr int is_corner = 64;
    std::vector<Point> corners;
    for (const Record& vertex : painter.fields.parts) {
        if (vertex.flag(70, is_corner)) corners.push_back(painter.world()(vertex.point(10)));
    }
    Wireframe frame(std::move(corners));
    for (const Record& face : painter.fields.parts) {
        if (face.flag(70, is_corner)) continue;
        // Corners count from 1. A minus sign hides the edge that starts there.
        std::vector<long long> numbers{face.integer(71), face.integer(72), face.integer(73),
                                       face.integer(74)};
        std::erase(numbers, 0);
        for (std::size_t i = 0; i < numbers.size(); ++i) {
            if (numbers[i] < 0) continue;
            frame.join(numbers[i] - 1, std::abs(numbers[(i + 1) % numbers.size()]) - 1);
        }
    }
    frame.draw(painter);
}

void draw_polygon_mesh(const Painter& painter) {
    constexpr int closed_columns = 1, smoothed = 4, steers_surface = 16, closed_rows = 32;
    const Record& fields = painter.fields;
    std::vector<Point> corners;
    for (const Record& vertex : fields.parts) {
        if (!vertex.flag(70, steers_surface)) corners.push_back(painter.world()(vertex.point(10)));
    }
    const long long count = std::ssize(corners);
    const long long row = fields.integer(fields.flag(70, smoothed) ? 74 : 72);
    if (row < 1 || count % row != 0) return painter.omit("its corners make no grid");
    Wireframe frame(std::move(corners));
    for (long long i = 0; i < count; ++i) {
        const bool ends_row = (i + 1) % row == 0;
        if (!ends_row || fields.flag(70, closed_rows)) frame.join(i, i + 1 - (ends_row ? row : 0));
        if (i + row < count || fields.flag(70, closed_columns)) frame.join(i, (i + row) % count);
    }
    frame.draw(painter);
}

}  // namespace plotline::dxf

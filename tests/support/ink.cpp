#include "tests/support/ink.hpp"

#include <algorithm>
#include <cstdint>
#include <limits>
#include <unordered_map>

namespace plotline::test {
namespace {

constexpr double flatness = 0.002;
constexpr double sample_spacing = 0.05;
constexpr double cell_size = 0.25;
constexpr int furthest_ring = 8;

/// Calls `visit` with pieces of the strokes, none longer than `longest`.
template <typename Visit>
void for_each_piece(std::span<const Path> strokes, double longest, Visit visit) {
    for (const Path& stroke : strokes) {
        const std::vector<Point> points = flatten(stroke, flatness);
        for (std::size_t i = 1; i < points.size(); ++i) {
            const Point from = points[i - 1];
            const Point to = points[i];
            const int count = 1 + static_cast<int>(distance(from, to) / longest);
            for (int k = 0; k < count; ++k) {
                visit(Line{lerp(from, to, 1.0 * k / count), lerp(from, to, (k + 1.0) / count)});
            }
        }
    }
}

class InkGrid {
public:
    explicit InkGrid(std::span<const Path> strokes) {
        for_each_piece(strokes, cell_size, [&](Line piece) {
            cells_[key(lerp(piece.from, piece.to, 0.5), 0, 0)].push_back(piece);
        });
    }

    [[nodiscard]] double distance_to(Point point) const {
        double nearest = std::numeric_limits<double>::infinity();
        for (int ring = 0; ring <= furthest_ring && nearest > (ring - 1.5) * cell_size; ++ring) {
            for (int dx = -ring; dx <= ring; ++dx) {
                for (int dy = -ring; dy <= ring; dy += std::abs(dx) == ring ? 1 : 2 * ring) {
                    const auto cell = cells_.find(key(point, dx, dy));
                    if (cell == cells_.end()) continue;
                    for (const Line& piece : cell->second) {
                        nearest = std::min(nearest, distance(point, piece));
                    }
                }
            }
        }
        return nearest;
    }

private:
    static std::int64_t key(Point point, int dx, int dy) {
        return (std::llround(point.x / cell_size) + dx) * 1'000'003 +
               std::llround(point.y / cell_size) + dy;
    }

    std::unordered_map<std::int64_t, std::vector<Line>> cells_;
};

}  // namespace

double stray(std::span<const Path> from, std::span<const Path> to) {
    const InkGrid grid(to);
    double worst = 0;
    for_each_piece(from, sample_spacing,
                   [&](Line piece) { worst = std::max(worst, grid.distance_to(piece.to)); });
    for (const Path& stroke : from) worst = std::max(worst, grid.distance_to(start(stroke)));
    return worst;
}

double ink_distance(std::span<const Path> first, std::span<const Path> second) {
    return std::max(stray(first, second), stray(second, first));
}

std::vector<Path> all_strokes(const Plot& plot) {
    std::vector<Path> strokes;
    for (const Pass& pass : plot.passes) {
        strokes.insert(strokes.end(), pass.strokes.begin(), pass.strokes.end());
    }
    return strokes;
}

}  // namespace plotline::test

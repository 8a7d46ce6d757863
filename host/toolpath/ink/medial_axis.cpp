#include "host/toolpath/ink/fill_lines.hpp"

#include "common/base/cancellation.hpp"

namespace plotline::ink {
namespace {

/// Two edges face each other if they are within about 40 degrees of opposite.
constexpr double facing_cosine = -0.77;

/// Walks along the edges, and looks straight across for another. Of each such pair only the
/// earlier edge gives points, so the middle is drawn once.
class MedialAxisWalker {
public:
    MedialAxisWalker(const Region& region, double thinnest, double widest,
                     std::vector<Path>& strokes)
        : region_(region), thinnest_(thinnest), widest_(widest), strokes_(strokes) {}

    void walk() {
        const std::vector<Line>& edges = region_.edges();
        for (Index index = 0; index < edges.size(); ++index) {
            const Line& edge = edges[index];
            const Point heading = unit(edge.to - edge.from);
            const auto faces = [&](Index other) {
                return other > index &&
                       dot(heading, unit(edges[other].to - edges[other].from)) < facing_cosine;
            };
            bool any = false;
            region_.for_edges_near(edge, widest_, [&](Index other) { any = any || faces(other); });
            if (!any) continue;
            const int samples = static_cast<int>(std::min(2 * length(edge) / widest_, 1e7)) + 1;
            for (int i = 0; i < samples; ++i) {
                cancellation_point();
                const Point at = lerp(edge.from, edge.to, (i + 0.5) / samples);
                const Line ray{at, at + perpendicular(heading) * widest_};
                const auto [share, other] = first_met(ray, index);
                if (other != no_index && faces(other) && share * widest_ >= thinnest_) {
                    add(lerp(ray.from, ray.to, share / 2));
                }
            }
        }
        end_stroke();
    }

private:
    [[nodiscard]] std::pair<double, Index> first_met(const Line& ray, Index own) const {
        std::pair<double, Index> nearest{2, no_index};
        region_.for_edges_near(ray, thinnest_, [&](Index other) {
            const std::optional<double> share = intersection(ray, region_.edges()[other]);
            if (share && other != own) nearest = std::min(nearest, std::pair(*share, other));
        });
        return nearest;
    }

    void add(Point point) {
        if (!points_.empty() && distance(points_.back(), point) > 1.5 * widest_) end_stroke();
        const std::size_t count = points_.size();
        const bool goes_straight_on =
            count >= 2 &&
            distance(points_.back(), Line{points_[count - 2], point}) < widest_ * 1e-3;
        if (goes_straight_on) points_.pop_back();
        points_.push_back(point);
    }

    /// The pen reaches past each end, and the edge of a stub is already covered.
    void end_stroke() {
        if (points_.size() > 1) {
            const Path path = polyline(points_);
            const double size = length(path);
            const double trim = widest_ / 4;
            if (size > 3 * trim) strokes_.push_back(slice(path, trim, size - trim));
        }
        points_.clear();
    }

    const Region& region_;
    double thinnest_, widest_;
    std::vector<Path>& strokes_;
    std::vector<Point> points_;
};

}  // namespace

void add_medial_lines(const Region& region, double thinnest, double widest,
                      std::vector<Path>& strokes) {
    MedialAxisWalker(region, thinnest, widest, strokes).walk();
}

}  // namespace plotline::ink

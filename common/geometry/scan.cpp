#include "common/geometry/scan.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "common/base/cancellation.hpp"

namespace plotline {

std::vector<ScanSpan> scan(std::span<const Line> edges, const Affine& to_rows, double spacing) {
    std::vector<std::pair<double, double>> crossings;
    for (const Line& edge : edges) {
        cancellation_point();
        Point low = to_rows(edge.from);
        Point high = to_rows(edge.to);
        if (low.y > high.y) std::swap(low, high);
        const auto row_above = [&](Point p) { return std::llround(p.y / spacing); };
        for (long long row = row_above(low); row < row_above(high); ++row) {
            const double y = (static_cast<double>(row) + 0.5) * spacing;
            const double share = std::clamp((y - low.y) / (high.y - low.y), 0.0, 1.0);
            crossings.emplace_back(y, std::lerp(low.x, high.x, share));
        }
    }
    std::ranges::sort(crossings);
    std::vector<ScanSpan> spans;
    for (std::size_t i = 0; i + 1 < crossings.size(); i += 2) {
        spans.push_back({crossings[i].first, crossings[i].second, crossings[i + 1].second});
    }
    return spans;
}

}  // namespace plotline

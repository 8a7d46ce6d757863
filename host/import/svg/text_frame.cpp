#include "host/import/svg/text_frame.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace plotline::svg {
namespace {

std::vector<Line> frame_edges(std::span<const Contour> contours) {
    std::vector<Line> edges;
    const double tolerance = norm(bounds(contours).size()) / 2000;
    if (!(tolerance > 0) || !std::isfinite(tolerance)) return edges;
    for (const Contour& contour : contours) {
        const std::vector<Point> points = flatten(contour.path, tolerance);
        for (std::size_t i = 0; i < points.size(); ++i) {
            edges.push_back({points[i], points[(i + 1) % points.size()]});
        }
    }
    return edges;
}

/// Where the level `y` is inside the edges, or else where it is outside.
std::vector<Gap> gaps_at(std::span<const Line> edges, double y, bool inside) {
    constexpr double endless = std::numeric_limits<double>::infinity();
    std::vector<std::pair<double, int>> crossings{{endless, 0}};
    for (const auto& [from, to] : edges) {
        if ((from.y <= y) == (to.y <= y)) continue;
        crossings.emplace_back(lerp(from, to, (y - from.y) / (to.y - from.y)).x,
                               from.y < to.y ? 1 : -1);
    }
    std::ranges::sort(crossings);
    std::vector<Gap> gaps;
    double left = -endless;
    int winding = 0;
    for (const auto& [x, turn] : crossings) {
        if ((winding != 0) == inside) {
            if (gaps.empty() || gaps.back().right != left) gaps.push_back({left, x});
            gaps.back().right = x;
        }
        left = x;
        winding += turn;
    }
    return gaps;
}

std::vector<Gap> common_gaps(std::span<const Gap> a, std::span<const Gap> b) {
    std::vector<Gap> both;
    while (!a.empty() && !b.empty()) {
        const Gap gap{std::max(a[0].left, b[0].left), std::min(a[0].right, b[0].right)};
        if (gap.left < gap.right) both.push_back(gap);
        std::span<const Gap>& spent = a[0].right < b[0].right ? a : b;
        spent = spent.subspan(1);
    }
    return both;
}

}  // namespace

TextFrame::TextFrame(std::span<const Contour> inside, std::span<const Contour> excluded,
                     double padding)
    : inside_(frame_edges(inside)), excluded_(frame_edges(excluded)), padding_(padding) {
    if (!inside_.empty()) box_ = bounds(inside).grown(-padding);
}

std::vector<Gap> TextFrame::gaps(double top, double height) const {
    const auto clear_of = [&](std::span<const Line> edges, bool inside, double margin) {
        constexpr int steps = 4;
        // As in Inkscape, a tenth of a line's height may lie outside.
        const double first = top + height / 10 - margin;
        const double last = top + height * 9 / 10 + margin;
        std::vector<Gap> clear = gaps_at(edges, first, inside);
        for (int step = 1; step <= steps; ++step) {
            const double y = std::lerp(first, last, static_cast<double>(step) / steps);
            clear = common_gaps(clear, gaps_at(edges, y, inside));
        }
        for (Gap& gap : clear) gap = {gap.left + margin, gap.right - margin};
        std::erase_if(clear, [](const Gap& gap) { return gap.left >= gap.right; });
        return clear;
    };
    return common_gaps(clear_of(inside_, true, padding_), clear_of(excluded_, false, 0));
}

}  // namespace plotline::svg

#include "host/route/route.hpp"

#include <array>

#include "host/route/point_tree.hpp"

namespace plotline::route {
namespace {

std::vector<Path> nearest_first(std::vector<Path> strokes, Point here, bool keep_direction) {
    std::vector<Point> ends;
    for (const Path& stroke : strokes) {
        ends.push_back(start(stroke));
        ends.push_back(keep_direction ? start(stroke) : finish(stroke));
    }
    PointTree tree(ends);
    std::vector<Path> ordered;
    std::array<PointTree::Found, 1> found;
    while (!tree.nearest(here, found).empty()) {
        const Index end = found[0].point;
        tree.remove(end);
        tree.remove(end ^ 1U);
        Path& stroke = ordered.emplace_back(std::move(strokes[end / 2]));
        if (start(stroke) != ends[end]) reverse(stroke);
        here = finish(stroke);
    }
    return ordered;
}

}  // namespace

Routed optimize(Plot plot, const Machine& machine, const Options& options) {
    Routed routed;
    for (Pass& pass : plot.passes) {
        routed.short_strokes += std::erase_if(
            pass.strokes, [&](const Path& stroke) { return length(stroke) < options.min_length; });
        if (options.effort == Effort::off) continue;
        pass.strokes =
            nearest_first(std::move(pass.strokes), machine.travel.origin, options.keep_direction);
    }
    std::erase_if(plot.passes, [](const Pass& pass) { return pass.strokes.empty(); });
    routed.plot = std::move(plot);
    return routed;
}

}  // namespace plotline::route

#include "host/toolpath/refills.hpp"

#include <utility>

namespace plotline {

Plot with_refills(Plot plot, double reach) {
    return with_refills(std::move(plot), [reach](const Pen& /*pen*/) { return reach; });
}

Plot with_refills(Plot plot, const std::function<double(const Pen&)>& reach_of) {
    constexpr double spare_share = 0.1;
    constexpr double negligible = 1e-6;
    double left = 0;
    for (Pass& whole : std::exchange(plot.passes, {})) {
        const double reach = reach_of(whole.pen);
        if (plot.passes.empty() || plot.passes.back().pen != whole.pen) left = reach;
        if (reach == 0) {
            plot.passes.push_back(std::move(whole));
            continue;
        }
        std::vector<Path> strokes = std::exchange(whole.strokes, {});
        plot.passes.push_back(whole);
        whole.pause_before = false;
        whole.delay = 0;
        for (Path& stroke : strokes) {
            double needed = length(stroke);
            while (needed > left + negligible) {
                if (left > reach * spare_share) {
                    plot.passes.back().strokes.push_back(slice(stroke, 0, left));
                    stroke = slice(stroke, left, needed);
                    needed -= left;
                }
                if (!plot.passes.back().strokes.empty()) plot.passes.push_back(whole);
                plot.passes.back().refill_before = true;
                left = reach;
            }
            left -= needed;
            plot.passes.back().strokes.push_back(std::move(stroke));
        }
    }
    return plot;
}

}  // namespace plotline

#include "host/toolpath/refills.hpp"

#include <utility>

namespace plotline {

Plot with_refills(Plot plot, double reach) {
    constexpr double spare_share = 0.1;
    constexpr double negligible = 1e-6;
    double left = reach;
    for (Pass& whole : std::exchange(plot.passes, {})) {
        if (!plot.passes.empty() && plot.passes.back().pen != whole.pen) left = reach;
        plot.passes.push_back(
            {whole.pen, whole.layers, whole.pause_before, {}, false, whole.layer_path});
        for (Path& stroke : whole.strokes) {
            double needed = length(stroke);
            while (needed > left + negligible) {
                if (left > reach * spare_share) {
                    plot.passes.back().strokes.push_back(slice(stroke, 0, left));
                    stroke = slice(stroke, left, needed);
                    needed -= left;
                }
                if (!plot.passes.back().strokes.empty()) {
                    plot.passes.push_back(
                        {.pen = whole.pen, .layers = whole.layers, .layer_path = whole.layer_path});
                }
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

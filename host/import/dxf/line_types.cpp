#include "host/import/dxf/line_types.hpp"

#include <cmath>
#include <utility>

#include "host/model/dashes.hpp"

namespace plotline::dxf {

DashPattern::DashPattern(std::span<const double> lengths, double scale) {
    std::vector<double>& dashes = style.dashes;
    double first_gap = 0;
    for (const double length : lengths) {
        const double size = std::abs(length * scale);
        period += size;
        if (length < 0) {
            (dashes.empty() ? first_gap : dashes.back()) += size;
        } else if (!dashes.empty() && dashes.back() == 0) {
            dashes[dashes.size() - 2] += size;
        } else {
            dashes.insert(dashes.end(), {size, 0});
        }
    }
    if (!std::isfinite(period)) dashes.clear();
    if (dashes.empty()) return;
    dashes.back() += first_gap;
    style.dash_offset = -first_gap;
}

double DashPattern::count_in(double length) const {
    return is_solid() ? 0 : length / period * static_cast<double>(style.dashes.size()) / 2;
}

void add_dashes(Contour curve, const DashPattern& pattern, std::vector<Contour>& dashes) {
    constexpr double rounding = 1e-9;
    const double total = length(curve.path);
    const double repeats = pattern.is_solid() ? 0 : std::floor(total / pattern.period + rounding);
    if (repeats < 1) return dashes.push_back(std::move(curve));

    LineStyle style = pattern.style;
    const auto add = [&](Contour contour) {
        for (Dash& dash : dashes_of(std::move(contour), style)) {
            dashes.push_back(std::move(dash.contour));
        }
    };
    if (curve.closed) {
        const double stretch = total / pattern.period / std::round(total / pattern.period);
        for (double& size : style.dashes) size *= stretch;
        style.dash_offset = style.dashes.front() / 2;
        return add(std::move(curve));
    }
    // Each end has half of the first dash, and half of what the repeats leave over.
    const double end = (total - repeats * pattern.period + style.dashes.front()) / 2;
    style.dash_offset = style.dashes.front();
    dashes.push_back({slice(curve.path, 0, end)});
    add({slice(curve.path, end, total - end)});
    dashes.push_back({slice(curve.path, total - end, total)});
}

}  // namespace plotline::dxf

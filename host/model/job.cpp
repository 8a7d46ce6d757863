#include "host/model/job.hpp"

#include <algorithm>

namespace plotline {

StrokeIndex::StrokeIndex(const Plot& plot) : plot_(&plot), starts_{0} {
    for (const Pass& pass : plot.passes) starts_.push_back(starts_.back() + pass.strokes.size());
}

const Path& StrokeIndex::operator[](std::size_t stroke) const {
    const std::size_t pass = pass_of(stroke);
    return plot_->passes[pass].strokes[stroke - starts_[pass]];
}

std::size_t StrokeIndex::pass_of(std::size_t stroke) const {
    return std::upper_bound(starts_.begin(), starts_.end() - 1, stroke) - starts_.begin() - 1;
}

}  // namespace plotline

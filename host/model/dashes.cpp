#include "host/model/dashes.hpp"

#include <numeric>

#include "common/base/cancellation.hpp"

namespace plotline {
namespace {

/// Takes stretches of a path, each further along than the last.
class PathWalker {
public:
    explicit PathWalker(const Path& path) : segments_(path.segments), size_(length(segments_[0])) {}

    Dash take(double from, double to) {
        while (from >= passed_ + size_ && advance()) {
        }
        double first = parameter(from);
        Dash dash{{}, direction_at(segments_[index_], first)};
        std::vector<Segment>& parts = dash.contour.path.segments;
        for (;; first = 0) {
            parts.push_back(slice(segments_[index_], first, parameter(to)));
            if (to <= passed_ + size_ || !advance()) return dash;
        }
    }

private:
    [[nodiscard]] double parameter(double along) const {
        return along >= passed_ + size_ ? 1 : parameter_at(segments_[index_], along - passed_);
    }

    bool advance() {
        if (index_ + 1 == segments_.size()) return false;
        passed_ += size_;
        size_ = length(segments_[++index_]);
        return true;
    }

    const std::vector<Segment>& segments_;
    std::size_t index_ = 0;
    double passed_ = 0;
    double size_;
};

}  // namespace

std::vector<Dash> dashes_of(Contour contour, const LineStyle& style) {
    transform(contour.path, style.units.inverse());
    const double total = style.dashes.empty() ? 0 : length(contour.path);
    if (total <= 0 || !std::isfinite(total)) return {Dash{std::move(contour)}};
    const double period = std::accumulate(style.dashes.begin(), style.dashes.end(), 0.0);
    const double phase = std::fmod(style.dash_offset, period);
    const double rounding = total * 1e-9;

    std::vector<Dash> dashes;
    PathWalker walker(contour.path);
    double at = phase < 0 ? -phase - period : -phase;
    for (std::size_t i = 0; at < total - rounding; i = (i + 2) % style.dashes.size()) {
        cancellation_point();
        const double end = at + style.dashes[i];
        if (at <= 0 && end >= total) return {Dash{std::move(contour)}};
        const bool shows =
            style.dashes[i] > 0 ? end > rounding : at >= 0 && style.cap != LineStyle::Cap::butt;
        if (shows) dashes.push_back(walker.take(std::max(at, 0.0), end));
        at = end + style.dashes[i + 1];
    }
    // A dash that runs through the start of a loop has a join there, not two caps.
    if (contour.closed && dashes.size() > 1 &&
        finish(dashes.back().contour.path) == start(contour.path) &&
        start(dashes.front().contour.path) == start(contour.path)) {
        std::vector<Segment>& tail = dashes.back().contour.path.segments;
        const std::vector<Segment>& head = dashes.front().contour.path.segments;
        tail.insert(tail.end(), head.begin(), head.end());
        dashes.erase(dashes.begin());
    }
    return dashes;
}

}  // namespace plotline

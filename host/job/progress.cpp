#include "host/job/progress.hpp"

#include <fmt/core.h>

namespace plotline {

Progress progress_at(const Plot& plot, const Timeline& timeline, PlotPosition ink_end) {
    const StrokeIndex strokes(plot);
    const std::vector<double>& ends = timeline.stroke_ends;
    const std::size_t done = std::min(ink_end.stroke, ends.size());
    double seconds = done == 0 ? 0 : ends[done - 1];
    Point position = finish(strokes[strokes.size() - 1]);
    if (done < ends.size()) {
        const Path& stroke = strokes[done];
        position = point_along(stroke, ink_end.along);
        if (ink_end.along > 0) {
            seconds += (ends[done] - seconds) * std::min(1.0, ink_end.along / length(stroke));
        }
    }
    return {timeline.total > 0 ? seconds / timeline.total : 1, timeline.total - seconds,
            strokes.pass_of(ink_end.stroke), position};
}

std::string format_duration(double seconds) {
    const long whole = std::lround(std::max(seconds, 0.0));
    if (whole < 60) return fmt::format("{} s", whole);
    if (whole < 3600) return fmt::format("{} min {} s", whole / 60, whole % 60);
    const long minutes = (whole + 30) / 60;
    return fmt::format("{} h {} min", minutes / 60, minutes % 60);
}

}  // namespace plotline

#include "plotline/operator.hpp"

#include <fmt/core.h>

#include "common/base/text.hpp"
#include "common/machine/profile.hpp"
#include "host/job/paper_change.hpp"
#include "host/machines/families.hpp"

namespace plotline {

Timeline estimate(const Job& job) {
    const Timeline first = machines::timeline(job);
    // The profile's start and end code run once, however many sheets there are.
    const auto [starting, ending] = machines::code_seconds(job.machine);
    Timeline whole{.stroke_ends = first.stroke_ends, .total = starting};
    for (double& end : whole.stroke_ends) end += starting;
    if (job.sheet_count() == 1) {
        whole.total += first.total + ending;
        return whole;
    }
    whole.sheets.push_back(first);
    for (const Plot& plot : job.further_sheets) {
        whole.sheets.push_back(machines::timeline(plot, job.machine));
    }
    const std::size_t round = job.distinct_sheets();
    for (std::size_t sheet = 0; sheet < job.sheet_count(); ++sheet) {
        if (sheet > 0) whole.total += job::seconds_before(job, sheet);
        whole.sheet_starts.push_back(whole.total);
        whole.total += whole.sheets[sheet % round].total;
    }
    whole.total += ending;
    return whole;
}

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

Progress progress_at(const Job& job, const Timeline& timeline, const Checkpoint& checkpoint) {
    if (timeline.sheets.empty()) return progress_at(job.plot, timeline, checkpoint.ink_end);
    const std::size_t sheet = checkpoint.sheet;
    const Timeline& own = timeline.sheets[sheet % timeline.sheets.size()];
    Progress progress = progress_at(job.plot_on(sheet), own, checkpoint.ink_end);
    const double seconds = timeline.sheet_starts[sheet] + own.total - progress.seconds_left;
    progress.fraction = timeline.total > 0 ? seconds / timeline.total : 1;
    progress.seconds_left = timeline.total - seconds;
    progress.sheet = sheet;
    return progress;
}

std::string format_duration(double seconds) {
    const long whole = std::lround(std::max(seconds, 0.0));
    if (whole < 60) return fmt::format("{} s", whole);
    if (whole < 3600) return fmt::format("{} min {} s", whole / 60, whole % 60);
    const long minutes = (whole + 30) / 60;
    return fmt::format("{} h {} min", minutes / 60, minutes % 60);
}

Machine adjusted(const Machine& machine, const std::vector<std::string>& changes) {
    for (const std::string& change : changes) {
        const std::string_view key = trim(change);
        if (key.starts_with("motion.") || key.starts_with("pen.up") ||
            key.starts_with("pen.down") || key.starts_with("pen.clear") ||
            key.starts_with("pen.short_hop")) {
            continue;
        }
        throw UsageError(fmt::format("{} cannot change in the middle of a plot", printable(change)),
                         "only speeds and the pen can, as in motion.draw_speed=30 or pen.down=28");
    }
    return parse_machine(machine.toml, machine.name, changes);
}

std::string describe_pen(const Pass& pass) {
    std::string text = printable(pass.pen.name);
    if (text != to_hex(pass.pen.color)) text += fmt::format(" ({})", to_hex(pass.pen.color));
    if (!pass.layers.empty()) text += ", for " + describe_layers(pass);
    return text;
}

std::string describe_layers(const Pass& pass) {
    constexpr std::size_t most_named = 3;
    const std::size_t named = std::min(pass.layers.size(), most_named);
    return fmt::format("layer{} \"{}\"{}", pass.layers.size() == 1 ? "" : "s",
                       printable(join(std::span(pass.layers).first(named), "\", \"")),
                       named < pass.layers.size() ? " and more" : "");
}

}  // namespace plotline

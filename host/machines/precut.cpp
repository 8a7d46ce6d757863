#include "host/machines/precut.hpp"

#include <algorithm>
#include <vector>

#include "common/geometry/common_part.hpp"

namespace plotline::machines {
namespace {

/// The line that the blade cuts, which ends along X. It lies in the corner of the sheet that is
/// nearest to the origin and clear of every cut.
std::optional<Path> precut_line(const Plot& plot, const Travel& travel, Warnings& warnings) {
    const double offset = travel.knife.offset;
    // Each `offset` of line leaves 1/e of the blade's error. The hook is for a blade that points
    // exactly backwards, which a straight line would only push along.
    const Point hook = Point{10, 2} * offset;
    // The tip may come down two offsets from the line's start.
    const double margin = 1 + 2 * offset;
    const Point size = hook + Point{margin, margin} * 2;

    const Box sheet = common_part(plot.sheet, travel.reach());
    std::vector<Box> spots;
    for (const double y : {sheet.min.y, sheet.max.y - size.y}) {
        for (const double x : {sheet.min.x, sheet.max.x - size.x}) {
            spots.push_back({{x, y}, Point{x, y} + size});
        }
    }
    std::ranges::stable_sort(
        spots, {}, [&](const Box& spot) { return distance(spot.centre(), travel.origin); });
    const Box drawing = bounds(plot);
    for (const Box& spot : spots) {
        const Box inside = spot.grown(-1e-6);
        if (!sheet.contains(inside) || drawing.touches(inside)) continue;
        const Point first = spot.min + Point{margin, margin};
        return polyline({first, first + Point{0, hook.y}, first + hook});
    }
    warnings.push_back(
        {"no corner of the sheet is free for a precut, so a blade that has turned will nick the "
         "start of its first cut"});
    return std::nullopt;
}

}  // namespace

void add_precuts(Plot& plot, const Machine& machine, Warnings& warnings) {
    const Knife& knife = machine.travel.knife;
    if (knife.offset <= 0 || knife.precut != Knife::Precut::always) return;
    const std::optional<Path> line = precut_line(plot, machine.travel, warnings);
    for (std::size_t pass = 0; line && pass < plot.passes.size(); ++pass) {
        std::vector<Path>& strokes = plot.passes[pass].strokes;
        if (pass == 0 || stops_before(plot, pass)) strokes.insert(strokes.begin(), *line);
    }
}

std::optional<Precut> precut_to_resume(const Correction& correction, PlotPosition from,
                                       const Machine& machine, Warnings& warnings) {
    const Knife& knife = machine.travel.knife;
    if (knife.offset <= 0 || knife.precut == Knife::Precut::off) return std::nullopt;
    const std::optional<Path> line = precut_line(correction.drawing(), machine.travel, warnings);
    if (!line) return std::nullopt;
    warnings.push_back(
        {"the blade may have turned, so a small cut in a corner of the sheet "
         "brings it round"});
    Plot holder;
    holder.passes.push_back(
        {.strokes = {lead_and_turn(*line, knife.offset, correction.knife()->heading_at(from))}});
    Machine axes = machine;
    axes.travel.knife = {};
    const Correction carriage(holder, axes);
    const Path& path = carriage.plot().passes.front().strokes.front();
    return Precut{carriage.run_up({}).value_or(start(path)), path};
}

}  // namespace plotline::machines

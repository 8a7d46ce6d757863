#include "host/toolpath/place/roll.hpp"

#include <optional>

#include "common/base/cancellation.hpp"
#include "host/toolpath/place/grid.hpp"

namespace plotline::place {

Plot along_roll(const Job& job, Point gap) {
    const Travel& travel = job.machine.travel;
    const auto axis = travel.size.x >= travel.size.y ? &Point::x : &Point::y;
    const double way = travel.inwards().*axis;
    Plot roll{{}, job.plot.paper};
    std::optional<double> free_from;
    for (std::size_t index = 0; index < job.sheet_count(); ++index) {
        cancellation_point();
        Plot sheet = job.plot_on(index);
        if (index < job.distinct_sheets()) check_repeats(sheet, job.series.copies, "--feed");
        // A file of commands has the whole bed for its sheet.
        Box used = bounds(sheet);
        if (sheet.sheet != travel.bed()) used.add(sheet.sheet);
        const double near_edge = (way > 0 ? used.min : used.max).*axis;
        Point shift;
        shift.*axis = free_from.value_or(near_edge) - near_edge;
        free_from = near_edge + shift.*axis + way * (used.size().*axis + gap.*axis);

        const Affine move = Affine::translation(shift);
        roll.sheet.add(move(used));
        if (Pass& first = sheet.passes.front(); index > 0) {
            first.delay += job.series.delay.value_or(0);
            first.refill_before = job.series.refills && first.pen == roll.passes.back().pen;
        }
        for (Pass& pass : sheet.passes) {
            for (Path& stroke : pass.strokes) transform(stroke, move);
            roll.passes.push_back(std::move(pass));
        }
    }
    return roll;
}

}  // namespace plotline::place

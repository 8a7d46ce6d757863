#include "host/job/rack_task.hpp"

#include <fmt/core.h>

#include "host/machines/families.hpp"
#include "plotline/operator.hpp"

namespace plotline::job {

std::optional<std::string> rack_task(const Job& job, const Checkpoint& from) {
    const bool has_changer = job.machine.changer.fitted();
    if (!has_changer && job.machine.pen.slots <= 1) return std::nullopt;
    const bool has_begun = from.sheet > 0 || from.ink_end != PlotPosition{} || from.slot_held > 0;
    if (!has_changer && !machines::is_led_by_its_file(job)) {
        // A carousel's plot that is resumed does not ask again for the pen that it stopped for.
        const Plot& plot = job.plot_on(from.sheet);
        const std::size_t pass = StrokeIndex(plot).pass_of(from.ink_end.stroke);
        const Slot slot = slots_on(job, from.sheet)[pass];
        if (slot.reload && from.passes_announced > pass) {
            return fmt::format("See that slot {} has {}, and leave the holder as it is.",
                               slot.number, describe_pen(plot.passes[pass]));
        }
    }
    if (has_begun) return "Leave the holder as it is, and the other pens in their slots.";
    if (has_changer && machines::is_led_by_its_file(job)) {
        return "Put the pens where the file expects them. If it fetches its first pen, leave the "
               "holder empty.";
    }
    return "Put the pens in their slots, and leave the holder empty.";
}

}  // namespace plotline::job

#include "host/motion/estimate.hpp"

#include <utility>

#include "common/base/progress.hpp"

namespace plotline::motion {

Timeline estimate(const Plot& plot, const Machine& machine, const Durations& takes) {
    Planner planner(machine);
    Timeline timeline;
    Point at = machine.travel.origin;
    const auto plan_travel = [&](Point to) -> const Plan& {
        return planner.travel(std::exchange(at, to), to);
    };
    const auto draw = [&](const std::vector<Path>& strokes) {
        Hop hop = Hop::full;
        for (std::size_t index = 0; index < strokes.size(); ++index) {
            const Path& stroke = strokes[index];
            timeline.total += takes.hop_and_lower(plan_travel(start(stroke)), hop);
            hop = hop_after(strokes, index, machine.pen);
            timeline.total += takes.motion(planner.stroke(stroke), &stroke) + takes.lift(hop);
            timeline.stroke_ends.push_back(timeline.total);
            at = finish(stroke);
            ProgressStage::step();
        }
        // The last lift overlaps no travel.
        timeline.total += machine.pen.up_delay - lift_wait(machine.pen);
    };
    const auto travel_to = [&](Point to) {
        timeline.total += takes.motion(plan_travel(to), nullptr);
    };
    walk_plot(plot, machine, travel_to, draw);
    return timeline;
}

}  // namespace plotline::motion

#include "host/motion/estimate.hpp"

#include <utility>

namespace plotline::motion {

Timeline estimate(const Plot& plot, const Machine& machine, const Durations& takes) {
    Planner planner(machine);
    Timeline timeline;
    Point at = machine.travel.origin;
    const auto travel_to = [&](Point to) {
        timeline.total += takes.motion(planner.travel(std::exchange(at, to), to), nullptr);
    };
    const auto draw = [&](const std::vector<Path>& strokes) {
        for (const Path& stroke : strokes) {
            travel_to(start(stroke));
            timeline.total += takes.motion(planner.stroke(stroke), &stroke) +
                              (&stroke == &strokes.back() ? takes.last_pen : takes.pen);
            timeline.stroke_ends.push_back(timeline.total);
            at = finish(stroke);
        }
        timeline.total += takes.after_pass;
    };
    const auto park = [&] { travel_to(machine.travel.origin); };
    walk_plot(plot, park, draw);
    return timeline;
}

}  // namespace plotline::motion

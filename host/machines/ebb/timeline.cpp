#include <utility>

#include "host/machines/ebb/family.hpp"
#include "host/machines/ebb/moves.hpp"
#include "host/motion/planner.hpp"

namespace plotline::machines {

Timeline ebb_timeline(const Plot& plot, const Machine& machine) {
    motion::Planner planner(machine);
    ebb::Moves moves(machine, machine.ebb.firmware);
    Timeline timeline;
    double& now = timeline.total;
    const auto follow = [&](const motion::Plan& plan) {
        moves.begin(plan);
        while (const auto move = moves.next()) now += move->seconds;
    };
    Point at = machine.travel.origin;
    const auto travel = [&](Point to) { follow(planner.travel(std::exchange(at, to), to)); };

    for (std::size_t index = 0; index < plot.passes.size(); ++index) {
        if (stops_before(plot, index)) travel(machine.travel.origin);
        for (const Path& stroke : plot.passes[index].strokes) {
            travel(start(stroke));
            follow(planner.stroke(stroke));
            at = finish(stroke);
            now += machine.pen.down_delay + ebb::lift_wait(machine.pen);
            timeline.stroke_ends.push_back(now);
        }
        now += machine.pen.up_delay - ebb::lift_wait(machine.pen);
    }
    travel(machine.travel.origin);
    return timeline;
}

}  // namespace plotline::machines

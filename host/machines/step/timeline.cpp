#include "common/stepping/kinematics.hpp"
#include "common/stepping/lattice.hpp"
#include "host/machines/step/family.hpp"
#include "host/motion/planner.hpp"

namespace plotline::machines {
namespace {

/// The plan's time, and that for the steps which rounding adds to a line or takes from it.
double stepped_seconds(const motion::Plan& plan, const Path* path, const Affine& to_motors) {
    double total = 0;
    for (const motion::Span& span : plan.spans) {
        const double seconds = motion::seconds(span, plan.acceleration);
        total += seconds;
        if (path != nullptr && !std::holds_alternative<Line>(path->segments[span.segment])) {
            continue;
        }
        const double ideal = stepping::steps_across(to_motors, span.to - span.from);
        const int steps = stepping::steps_between(stepping::nearest(to_motors(span.from)),
                                                  stepping::nearest(to_motors(span.to)));
        const double step_mm = span.length / ideal;
        const double creep = std::min(span.top, std::sqrt(plan.acceleration * step_mm / 2));
        total += (steps - ideal) * step_mm / std::max(creep, span.length / seconds);
    }
    return std::max(total, 0.0);
}

}  // namespace

Timeline step_timeline(const Plot& plot, const Machine& machine) {
    const Affine to_motors = stepping::to_motors(machine);
    const PenLift& pen = machine.pen;
    // A Calcomp's pen pulse waits for the step before it to end.
    const double pen_lead =
        machine.step.wiring == Wiring::calcomp ? 1 / machine.motors.max_step_rate : 0;
    motion::Planner planner(machine);
    Timeline timeline;
    Point at = machine.travel.origin;
    const auto travel_to = [&](Point target) {
        timeline.total += stepped_seconds(planner.travel(at, target), nullptr, to_motors);
        at = target;
    };

    for (std::size_t pass = 0; pass < plot.passes.size(); ++pass) {
        if (stops_before(plot, pass)) travel_to(machine.travel.origin);
        const std::vector<Path>& strokes = plot.passes[pass].strokes;
        for (const Path& stroke : strokes) {
            travel_to(start(stroke));
            const double overlap = &stroke == &strokes.back() ? 0 : pen.overlap;
            timeline.total += stepped_seconds(planner.stroke(stroke), &stroke, to_motors) +
                              pen.down_delay + pen.up_delay * (1 - overlap) + 2 * pen_lead;
            timeline.stroke_ends.push_back(timeline.total);
            at = finish(stroke);
        }
    }
    travel_to(machine.travel.origin);
    return timeline;
}

}  // namespace plotline::machines

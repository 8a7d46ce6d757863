#include "host/machines/mover.hpp"

#include <algorithm>

#include "common/machine/pen_heights.hpp"

namespace plotline::machines {
namespace {

/// A routine may slow the machine, but never hasten it.
Machine slowed_to(double speed, Machine machine) {
    if (speed == 0) return machine;
    machine.motion.travel.speed = std::min(speed, machine.motion.travel.speed);
    machine.gcode.rapids = false;
    return machine;
}

}  // namespace

bool perform(const Routine& routine, const Machine& machine, Mover& mover) {
    using Kind = Routine::Step::Kind;
    if (routine.empty()) return true;
    mover.carry_as(machine);
    if (!routine.code.empty()) return mover.run_code(routine);
    Machine carrying = machine;
    double speed = 0;
    for (const Routine::Step& step : routine.steps) {
        if (moves_pen(step)) carrying = carrying_pen_at(step, machine);
        if (step.kind == Kind::move) speed = step.speed;
        mover.carry_as(slowed_to(speed, carrying));
        if ((step.kind == Kind::move && !mover.move_to(step.to)) ||
            (step.kind == Kind::wait && !mover.dwell(step.seconds)) ||
            (step.kind == Kind::gcode && !mover.run_code({.code = {step.line}}))) {
            return false;
        }
    }
    mover.carry_as(machine);
    return true;
}

bool lifts_otherwise(const Machine& first, const Machine& second) {
    return first.pen.up != second.pen.up || first.gcode.pen_up != second.gcode.pen_up;
}

bool moves_otherwise(const Machine& first, const Machine& second) {
    return lifts_otherwise(first, second) || first.toml != second.toml ||
           first.motion.travel.speed != second.motion.travel.speed ||
           first.gcode.rapids != second.gcode.rapids || first.pen.clear != second.pen.clear ||
           first.pen.overlap != second.pen.overlap;
}

}  // namespace plotline::machines

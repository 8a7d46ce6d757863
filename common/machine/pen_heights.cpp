#include "common/machine/pen_heights.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "common/machine/profile.hpp"

namespace plotline {

bool has_pen_heights(const Machine& machine) {
    return machine.family != Family::hpgl && machine.step.wiring != Wiring::calcomp;
}

bool reaches_any_height(const Machine& machine) {
    return machine.gcode.lift != GcodeSettings::Lift::custom ||
           (machine.pen.up != machine.pen.down &&
            code_for_height(machine.gcode, 0) != code_for_height(machine.gcode, 1));
}

bool has_axidraw_heights(const Machine& machine) {
    return machine.family == Family::ebb;
}

Range heights_of(const Machine& machine) {
    if (machine.family == Family::ebb) return {0, 100};
    if (machine.family == Family::step) return {500, 2500};
    const GcodeSettings::Lift lift = machine.gcode.lift;
    const bool is_servo = lift == GcodeSettings::Lift::spindle || lift == GcodeSettings::Lift::m280;
    return {is_servo ? 0.0 : -100'000.0, 100'000};
}

bool moves_pen(const Routine::Step& step) {
    using enum Routine::Step::Kind;
    return step.kind == up || step.kind == down || step.kind == height;
}

double share_of_lift(const Routine::Step& step, const PenLift& pen) {
    using enum Routine::Step::Kind;
    if (step.kind == height) return (step.height - pen.down) / (pen.up - pen.down);
    return step.kind == down ? 0 : 1;
}

Machine carrying_pen_at(const Routine::Step& step, const Machine& machine) {
    const double share = share_of_lift(step, machine.pen);
    Machine carrying = machine;
    PenLift& pen = carrying.pen;
    pen.clear.reset();
    pen.overlap = 0;
    if (share == 1) return carrying;
    if (share < 1) {
        // What lifts the pen now lowers it, so drivers need no third way to travel.
        std::swap(pen.up, pen.down);
        std::swap(carrying.gcode.pen_up, carrying.gcode.pen_down);
        carrying.ebb.raise_rate = machine.ebb.lower_rate;
        carrying.motion.travel = machine.motion.draw;
        carrying.gcode.rapids = false;
    }
    pen.up_delay = std::max(pen.up_delay, pen.down_delay) * std::max({1.0, share, 1 - share});
    if (step.kind == Routine::Step::Kind::height) {
        pen.up = step.height;
        carrying.gcode.pen_up = code_for_height(machine.gcode, step.height);
    }
    return carrying;
}

Machine with_pen_settings(const Machine& machine, std::vector<std::string> settings) {
    if (settings.empty()) return machine;
    Settings own;
    for (const std::string& setting : settings) own.overlay(Settings::parse_assignment(setting));
    const PenLift& usual = machine.pen;
    double up = usual.up;
    double down = usual.down;
    own.read("pen.up", up, heights_of(machine));
    own.read("pen.down", down, heights_of(machine));
    if ((up - down) * (usual.up - usual.down) < 0) {
        own.reject(own.has("pen.down") ? "pen.down" : "pen.up", "would lift the pen to draw",
                   fmt::format("the profile has {} for up and {} for down", usual.up, usual.down));
    }
    if (usual.clear && !own.has("pen.clear") && up != down) {
        // A higher `down` may mean a longer pen, but a lower one may only mean more pressure.
        const auto share = [&](double height) { return (height - down) / (up - down); };
        const double rise = *usual.clear - usual.down;
        const double safe =
            std::max({share(*usual.clear), share(down + rise), rise / (usual.up - usual.down)});
        settings.push_back(fmt::format("pen.clear={}", std::lerp(down, up, std::min(safe, 1.0))));
    }
    if (machine.simulator.pen_contact) {
        const double share =
            (*machine.simulator.pen_contact - usual.down) / (usual.up - usual.down);
        settings.push_back(fmt::format("simulator.pen_contact={}", std::lerp(down, up, share)));
    }
    return parse_machine(machine.toml, machine.name, settings);
}

}  // namespace plotline

// The step driver with the step firmware, and what the tests of both need.
#pragma once

#include <sstream>

#include "common/machine/profile.hpp"
#include "firmware-sim/dialects/dialects.hpp"
#include "host/machines/step/family.hpp"
#include "tests/support/contract.hpp"

namespace plotline::test {

inline Pairing step_pairing(const std::vector<std::string>& changes = {},
                            const std::string& name = "plotline-uno") {
    const Machine machine = load_machine(name, changes);
    const Point scale = machine.motors.steps_per_mm;
    return {machine, machines::step::make_driver, sim::make_step_controller,
            0.005 + 1.5 / std::min(scale.x, scale.y)};
}

inline std::string steps_file(const Plot& plot, const Machine& machine) {
    std::ostringstream out;
    machines::step::write_plot(out, plot, machine);
    return out.str();
}

/// The same, but jobs go by way of a .steps file.
inline Pairing replaying(Pairing pairing) {
    pairing.make_program = [machine = pairing.machine](const Plot& plot) {
        return Program{steps_file(plot, machine)};
    };
    return pairing;
}

inline Plot plot_of(std::vector<Path> strokes) {
    Plot plot{{{0, 0}, {297, 210}}, white, {{{"black", black}}}};
    plot.passes[0].strokes = std::move(strokes);
    return plot;
}

}  // namespace plotline::test

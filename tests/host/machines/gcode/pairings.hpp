// The G-code drivers, each with the simulated controller of its profile, and ways to try them.
#pragma once

#include <doctest/doctest.h>

#include <sstream>

#include "common/machine/profile.hpp"
#include "firmware-sim/dialects/dialects.hpp"
#include "firmware-sim/dialects/grbl/grbl.hpp"
#include "host/link/simulated_link.hpp"
#include "host/machines/gcode/family.hpp"
#include "tests/support/errors.hpp"
#include "tests/support/trial.hpp"

namespace plotline::test {

inline Pairing gcode_pairing(const std::string& profile,
                             const std::vector<std::string>& changes = {}) {
    const Machine machine = load_machine(profile, changes);
    if (machine.family == Family::marlin) {
        return {machine, machines::gcode::marlin::make_driver, sim::make_marlin_controller};
    }
    return {machine, machines::gcode::grbl::make_driver, sim::make_grbl_controller};
}

/// Jobs go through a file, as if another program had written it.
inline Pairing replaying(Pairing pairing) {
    pairing.make_program = [machine = pairing.machine](const Plot& plot) {
        std::ostringstream file;
        machines::gcode::write_plot(file, plot, machine, 0.05);
        Warnings warnings;
        return machines::gcode::check_program(file.str(), "file", machine, warnings).value();
    };
    return pairing;
}

/// Another program has been at the board, and left it as these lines do.
inline void prepare(sim::Simulator& simulator, const std::vector<std::string>& lines) {
    simulator.open_port(true);
    simulator.settle();
    for (const std::string& line : lines) {
        simulator.send(line);
        simulator.settle();
    }
    simulator.close_port();
}

/// Opening the port does not restart it.
inline Pairing steady(const std::string& profile, std::vector<std::string> changes = {}) {
    changes.emplace_back("gcode.reset_on_open=false");
    return gcode_pairing(profile, changes);
}

inline DeviceInfo connect_to(const Pairing& pairing, sim::Simulator& simulator) {
    link::SimulatedLink link(simulator, false);
    return pairing.make_driver(link, pairing.machine)->connect(machines::unobserved());
}

/// A host that is connected to a simulator, and observes its own driver.
struct Bench : machines::ProgressObserver {
    explicit Bench(const Pairing& pairing)
        : simulator(pairing.machine, pairing.make_controller),
          link(simulator),
          driver(pairing.make_driver(link, pairing.machine)) {}

    void drawn(PlotPosition /*ink_end*/) override {}
    Request request() override { return link.now() < stop_at ? Request::proceed : wish; }
    void warn(const Warning& warning) override {
        warnings.push_back(warning.text);
        warned_at = std::min(warned_at, link.now());
    }

    sim::Simulator simulator;
    link::SimulatedLink link;
    std::unique_ptr<machines::Driver> driver;
    Time stop_at = never;
    Request wish = Request::pause;
    std::vector<std::string> warnings;
    Time warned_at = never;
};

inline void finish_cleanly(Trial& trial, const Script& script = {}) {
    const Ending ending = trial.attempt(script);
    REQUIRE_MESSAGE(ending == Ending::finished, trial.last_error);
    trial.check_ink();
    CHECK(trial.simulator.carriage().report().breaches.empty());
}

}  // namespace plotline::test

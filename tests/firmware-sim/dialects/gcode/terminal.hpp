// Types at a simulated G-code board.
#pragma once

#include "common/machine/profile.hpp"
#include "firmware-sim/dialects/dialects.hpp"
#include "firmware-sim/dialects/grbl/grbl.hpp"
#include "firmware-sim/rig/simulator.hpp"

namespace plotline::test {

struct Terminal {
    explicit Terminal(const std::string& profile, const std::vector<std::string>& changes = {})
        : machine(load_machine(profile, changes)),
          simulator(machine, machine.family == Family::marlin ? sim::make_marlin_controller
                                                              : sim::make_grbl_controller) {
        simulator.open_port(true);
        banner = type("", 2);
    }

    /// What comes back within `seconds`, with each line ended by a slash.
    std::string type(std::string_view bytes, double seconds = 0.1) {
        simulator.send(bytes);
        std::string replies;
        const Time end = simulator.now() + from_seconds(seconds);
        while (simulator.now() < end) replies += simulator.run_until(end);
        std::erase(replies, '\r');
        std::replace(replies.begin(), replies.end(), '\n', '/');
        return replies;
    }

    [[nodiscard]] sim::Report report() { return simulator.carriage().report(); }

    Machine machine;
    sim::Simulator simulator;
    std::string banner;
};

}  // namespace plotline::test

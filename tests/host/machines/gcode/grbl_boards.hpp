// GRBL boards that are set up otherwise than their profile implies.
#pragma once

#include "tests/host/machines/gcode/pairings.hpp"

namespace plotline::test {

inline Pairing on_board(Pairing pairing, const sim::GrblSetup& setup) {
    pairing.make_controller = [setup](const Machine& machine, sim::Carriage& carriage) {
        return sim::make_grbl_board(machine, carriage, setup);
    };
    return pairing;
}

/// What the board says to bytes from another program.
inline std::string answer_to(sim::Simulator& simulator, std::string_view bytes) {
    simulator.open_port(false);
    simulator.send(bytes);
    std::string replies;
    const Time end = simulator.now() + std::chrono::milliseconds(300);
    while (simulator.now() < end) replies += simulator.run_until(end);
    simulator.close_port();
    return replies;
}

}  // namespace plotline::test

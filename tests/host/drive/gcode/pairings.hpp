// The G-code drivers, each with the simulated controller of its profile.
#pragma once

#include <sstream>

#include "common/machine/profile.hpp"
#include "firmware-sim/dialects/grbl/grbl.hpp"
#include "firmware-sim/dialects/marlin/marlin.hpp"
#include "host/drive/gcode/program.hpp"
#include "host/drive/grbl/grbl.hpp"
#include "host/drive/marlin/marlin.hpp"
#include "host/write/gcode/gcode.hpp"
#include "tests/support/contract.hpp"

namespace plotline::test {

inline Pairing gcode_pairing(const std::string& profile,
                             const std::vector<std::string>& changes = {}) {
    const Machine machine = load_machine(profile, changes);
    if (machine.family == Family::marlin) {
        return {machine, drive::make_marlin_driver, sim::make_marlin_controller};
    }
    return {machine, drive::make_grbl_driver, sim::make_grbl_controller};
}

/// Jobs go through a file, as if another program had written it.
inline Pairing replaying(Pairing pairing) {
    pairing.make_program = [machine = pairing.machine](const Plot& plot) {
        std::ostringstream file;
        write::gcode(file, plot, machine, 0.05);
        Warnings warnings;
        return drive::check_gcode(file.str(), "file", machine, warnings).value();
    };
    return pairing;
}

}  // namespace plotline::test

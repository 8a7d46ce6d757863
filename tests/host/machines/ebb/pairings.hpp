// The EBB driver with the simulated board.
#pragma once

#include <doctest/doctest.h>

#include <functional>
#include <string>
#include <vector>

#include "common/machine/profile.hpp"
#include "firmware-sim/dialects/dialects.hpp"
#include "host/machines/ebb/family.hpp"
#include "tests/support/contract.hpp"

namespace plotline::test {

/// It homes only if `changes` say so, since the contract's moments are meant to fall in the plot.
inline Pairing ebb_pairing(const std::string& name, std::vector<std::string> changes = {}) {
    changes.insert(changes.begin(), "travel.homing=false");
    return {load_machine(name, changes), machines::ebb::make_driver, sim::make_ebb_controller,
            0.05};
}

/// Each generation of firmware, with the machine that it came in. One of them makes low hops.
inline void on_each_firmware(const std::function<void(const Pairing&)>& check) {
    for (const Pairing& pairing :
         {ebb_pairing("axidraw-v3", {"ebb.firmware=2.4.4"}),
          ebb_pairing("axidraw-v3", {"ebb.firmware=2.5.3", "pen.clear=42"}),
          ebb_pairing("axidraw-v3"), ebb_pairing("nextdraw-8511")}) {
        INFO(to_string(pairing.machine.ebb.firmware));
        check(pairing);
    }
}

}  // namespace plotline::test

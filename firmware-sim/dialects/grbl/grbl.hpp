// A simulated board that runs GRBL 1.1 or 0.9, FluidNC or grblHAL.
#pragma once

#include <array>
#include <map>
#include <optional>
#include <string>

#include "firmware-sim/dialects/dialects.hpp"

namespace plotline::sim {

/// Where a board differs from what its profile implies. The switches are at the ends of the travel
/// that `$23` names: by default, at the origin.
struct GrblSetup {
    std::map<int, double> settings;
    bool homes_z = false;           ///< Before X and Y. The switch is 3 mm above the lifted pen.
    bool zeroes_at_switch = false;  ///< Built with HOMING_FORCE_SET_ORIGIN.

    // FluidNC's config.yaml. By default the servo on Z has the range of the pen's heights.
    std::array<std::optional<double>, 3> mpos;
    std::string config_error;
};

[[nodiscard]] std::unique_ptr<Controller> make_grbl_board(const Machine& machine,
                                                          Carriage& carriage,
                                                          const GrblSetup& setup);

}  // namespace plotline::sim

// Drives machines that run GRBL 1.1 or 0.9, FluidNC or grblHAL.
#pragma once

#include <memory>

#include "host/machines/driver.hpp"

namespace plotline::machines {

/// For the time that a plot takes, see gcode_timeline().
[[nodiscard]] std::unique_ptr<Driver> make_grbl_driver(Link& link, const Machine& machine);

}  // namespace plotline::machines

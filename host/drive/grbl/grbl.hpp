// Drives machines that run GRBL 1.1 or 0.9, FluidNC or grblHAL.
#pragma once

#include <memory>

#include "host/drive/driver.hpp"

namespace plotline::drive {

/// For the time that a plot takes, see gcode_timeline().
[[nodiscard]] std::unique_ptr<Driver> make_grbl_driver(Link& link, const Machine& machine);

}  // namespace plotline::drive

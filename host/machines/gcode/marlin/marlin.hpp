// Drives machines that run Marlin.
#pragma once

#include <memory>

#include "host/machines/driver.hpp"

namespace plotline::machines {

/// For the time that a plot takes, see gcode_timeline().
[[nodiscard]] std::unique_ptr<Driver> make_marlin_driver(Link& link, const Machine& machine);

}  // namespace plotline::machines

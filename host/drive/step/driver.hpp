// Drives plotline's own firmware, by the step protocol.
#pragma once

#include <memory>

#include "host/drive/driver.hpp"

namespace plotline::drive {

[[nodiscard]] std::unique_ptr<Driver> make_step_driver(Link& link, const Machine& machine);

[[nodiscard]] Timeline step_timeline(const Plot& plot, const Machine& machine);

}  // namespace plotline::drive

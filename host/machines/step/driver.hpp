// Drives plotline's own firmware, by the step protocol.
#pragma once

#include <memory>

#include "host/machines/driver.hpp"

namespace plotline::machines {

[[nodiscard]] std::unique_ptr<Driver> make_step_driver(Link& link, const Machine& machine);

[[nodiscard]] Timeline step_timeline(const Plot& plot, const Machine& machine);

}  // namespace plotline::machines

// Drives the EiBotBoard of an AxiDraw or NextDraw. docs/axidraw.md describes the exchange.
#pragma once

#include <memory>

#include "host/drive/driver.hpp"

namespace plotline::drive {

[[nodiscard]] std::unique_ptr<Driver> make_ebb_driver(Link& link, const Machine& machine);

/// For the firmware that the profile names.
[[nodiscard]] Timeline ebb_timeline(const Plot& plot, const Machine& machine);

}  // namespace plotline::drive

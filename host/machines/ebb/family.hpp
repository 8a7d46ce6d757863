// Drives the EiBotBoard of an AxiDraw or NextDraw. docs/axidraw.md describes the exchange.
#pragma once

#include "host/machines/family.hpp"

namespace plotline::machines {

extern const FamilyDescriptor ebb_family;

[[nodiscard]] std::unique_ptr<Driver> make_ebb_driver(Link& link, const Machine& machine);

/// For the firmware that the profile names.
[[nodiscard]] Timeline ebb_timeline(const Plot& plot, const Machine& machine);

}  // namespace plotline::machines

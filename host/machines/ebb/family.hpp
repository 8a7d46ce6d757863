// The EiBotBoard of an AxiDraw or NextDraw.
#pragma once

#include "host/machines/family.hpp"

namespace plotline::machines::ebb {

extern const FamilyDescriptor descriptor;
extern const SetupSupport setup_support;

[[nodiscard]] std::unique_ptr<Driver> make_driver(Link& link, const Machine& machine);

/// For the firmware that the profile names.
[[nodiscard]] Timeline estimate(const Plot& plot, const Machine& machine);

}  // namespace plotline::machines::ebb

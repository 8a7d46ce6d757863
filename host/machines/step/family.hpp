// Drives plotline's own firmware, by the step protocol.
#pragma once

#include "host/machines/family.hpp"

namespace plotline::machines {

extern const FamilyDescriptor step_family;
extern const Language steps_language, calcomp_language;

[[nodiscard]] std::unique_ptr<Driver> make_step_driver(Link& link, const Machine& machine);

[[nodiscard]] Timeline step_timeline(const Plot& plot, const Machine& machine);

}  // namespace plotline::machines

// The keys of a profile, with their ranges.
#pragma once

#include "common/machine/machine.hpp"
#include "common/machine/settings.hpp"

namespace plotline {

[[nodiscard]] Machine read_sections(Settings& settings);

}  // namespace plotline

#include "common/machine/gcode_settings.hpp"

#include "common/machine/machine.hpp"
#include "common/machine/settings.hpp"

namespace plotline {

void read_gcode_settings(Settings& /*settings*/, Machine& /*machine*/) {}

}  // namespace plotline

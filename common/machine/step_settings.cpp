#include "common/machine/step_settings.hpp"

#include "common/machine/machine.hpp"
#include "common/machine/settings.hpp"

namespace plotline {

void read_step_settings(Settings& /*settings*/, Machine& /*machine*/) {}

}  // namespace plotline

#include "common/machine/ebb_settings.hpp"

#include "common/machine/machine.hpp"
#include "common/machine/settings.hpp"

namespace plotline {

void read_ebb_settings(Settings& /*settings*/, Machine& /*machine*/) {}

}  // namespace plotline

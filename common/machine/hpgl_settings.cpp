#include "common/machine/hpgl_settings.hpp"

#include "common/machine/machine.hpp"
#include "common/machine/settings.hpp"

namespace plotline {

void read_hpgl_settings(Settings& /*settings*/, Machine& /*machine*/) {}

}  // namespace plotline

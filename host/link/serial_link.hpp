// A Link over a real serial port.
#pragma once

#include <memory>
#include <string>

#include "common/machine/machine.hpp"
#include "host/link/link.hpp"

namespace plotline::link {

/// Takes the port for this process alone. Throws DeviceError, with the remedy, if the port is
/// missing, busy, forbidden or not a serial port.
[[nodiscard]] std::unique_ptr<Link> open_serial(const std::string& port, const Serial& settings);

}  // namespace plotline::link

// How macOS names and describes its serial ports. This is text alone, so any system can test it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "plotline/ports.hpp"

namespace plotline::link {

/// The cu.* files in `devices`, sorted, with what `ioreg -l` has printed about the USB devices.
[[nodiscard]] std::vector<Port> callout_ports(const std::string& devices, std::string_view ioreg);

/// Each port is both /dev/cu.NAME and /dev/tty.NAME, which is for a modem that waits for a call.
/// Any other name stays as it is.
[[nodiscard]] std::string callout_twin(const std::string& port);
[[nodiscard]] std::string dial_in_twin(const std::string& port);

}  // namespace plotline::link

// What Asio does not offer for serial ports: locking, any baud rate, and the output queue.
#pragma once

#include <string>

#include "common/base/time.hpp"
#include "common/machine/machine.hpp"
#include "common/platform/descriptor.hpp"

namespace plotline::link {

struct Device {
    Descriptor file;
    bool is_printer = false;  ///< Some cutters show themselves as a USB printer.
};

/// ModemManager tries each new port for about this long, in case it is a modem.
inline constexpr Time modem_probe = std::chrono::seconds(20);

/// Opens, locks and sets up the port. Throws DeviceError.
[[nodiscard]] Device open_device(const std::string& port, const Serial& settings,
                                 Time patience = modem_probe);

/// Raw 8N1 at any baud rate. False, with errno set, if the port refuses.
[[nodiscard]] bool apply_line_settings(int device, const Serial& settings);

[[nodiscard]] std::size_t pending_output(int device);
void discard_output(int device);

}  // namespace plotline::link

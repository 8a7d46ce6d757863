// What Asio does not offer for serial ports: locking, any baud rate, and the output queue.
#pragma once

#include <string>

#include "common/base/descriptor.hpp"
#include "common/machine/machine.hpp"

namespace plotline::serial {

/// Opens, locks and sets up the port. Throws DeviceError.
[[nodiscard]] Descriptor open_device(const std::string& port, const Serial& settings);

/// Raw 8N1 at any baud rate. False, with errno set, if the port refuses.
[[nodiscard]] bool apply_line_settings(int device, const Serial& settings);

[[nodiscard]] std::size_t pending_output(int device);
void discard_output(int device);

}  // namespace plotline::serial

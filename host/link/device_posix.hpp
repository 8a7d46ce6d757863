// Where Linux and macOS differ in opening a port.
#pragma once

#include <sys/stat.h>

#include <string>

#include "common/machine/machine.hpp"

namespace plotline::link {

/// Raw 8N1 at any baud rate. False, with errno set, if the port refuses.
[[nodiscard]] bool apply_line_settings(int device, const Serial& settings);

[[nodiscard]] bool is_pseudo_terminal(const struct stat& status);
[[nodiscard]] bool is_usb_printer(const struct stat& status);

/// The name under which the port opens without waiting for a modem's carrier.
[[nodiscard]] std::string callout_name(const std::string& port);

/// Remedies.
[[nodiscard]] std::string how_to_get_access(gid_t owners);
[[nodiscard]] std::string how_to_name_holder(const std::string& port);

}  // namespace plotline::link

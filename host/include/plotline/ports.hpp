// Finds serial ports without opening them, since opening one may restart its controller.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "common/machine/machine.hpp"

namespace plotline {

/// The name that stands for the built-in simulator where a port is asked for.
inline constexpr const char* simulator_port = "simulator";

/// True for a name that means "tcp://HOST:PORT", even if it is misspelt.
[[nodiscard]] bool is_network_port(const std::string& name);

struct Port {
    std::string path;
    std::string usb_id;  ///< As "04d8:fd92". Empty unless the port is on USB.
    std::string product;
    bool is_printer = false;  ///< A cutter may be one, but so may the office's printer.
};

/// Sorted by path.
[[nodiscard]] std::vector<Port> list_ports();

/// Those described in `registry`, a folder like Linux's /sys/class/tty, and the USB printers
/// beside it.
[[nodiscard]] std::vector<Port> list_ports(const std::string& registry);

/// True if the profile lists the port's USB identity.
[[nodiscard]] bool is_likely(const Port& port, const Machine& machine);

/// The one port that fits the machine. Throws DeviceError if none does, or UsageError if several.
[[nodiscard]] std::string choose_port(std::span<const Port> ports, const Machine& machine);

}  // namespace plotline

#include "plotline/ports.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/base/error.hpp"
#include "common/base/text.hpp"

namespace plotline {

bool is_network_port(const std::string& name) {
    return name.starts_with("tcp:");
}

bool is_likely(const Port& port, const Machine& machine) {
    const std::vector<std::string>& ids = machine.serial.usb_ids;
    return std::find(ids.begin(), ids.end(), port.usb_id) != ids.end();
}

std::string choose_port(std::span<const Port> ports, const Machine& machine) {
    std::vector<std::string> fitting;
    std::vector<std::string> others;
    for (const Port& port : ports) {
        // A profile without identities is a machine behind an adapter of any make.
        const bool fits = machine.serial.usb_ids.empty() ? !port.usb_id.empty() && !port.is_printer
                                                         : is_likely(port, machine);
        (fits ? fitting : others).push_back(port.path);
    }
    if (fitting.size() == 1) return fitting.front();
    if (!fitting.empty()) {
        throw UsageError(
            fmt::format("several ports could be {}: {}", machine.name, join(fitting, ", ")),
            "choose one with --port; `plotline ports` tells them apart");
    }
    throw DeviceError(fmt::format("no serial port looks like {}", machine.name),
                      "plug it in and switch it on, or name its port with --port" +
                          (others.empty() ? "" : " (found: " + join(others, ", ") + ")"));
}

}  // namespace plotline

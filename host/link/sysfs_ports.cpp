// Reads Linux's description of its serial ports.
#include <algorithm>
#include <filesystem>
#include <fstream>

#include "common/base/text.hpp"
#include "plotline/ports.hpp"

namespace plotline {
namespace {

namespace fs = std::filesystem;

std::string attribute(const fs::path& file) {
    std::ifstream in(file);
    std::string line;
    std::getline(in, line);
    return printable(trim(line));
}

/// A terminal hangs below an interface, which hangs below the USB device.
void add_usb_identity(Port& port, fs::path device) {
    for (; device.has_relative_path(); device = device.parent_path()) {
        const std::string vendor = attribute(device / "idVendor");
        if (vendor.empty()) continue;
        port.usb_id = vendor + ':' + attribute(device / "idProduct");
        port.product =
            trim(attribute(device / "manufacturer") + ' ' + attribute(device / "product"));
        return;
    }
}

}  // namespace

std::vector<Port> list_ports(const std::string& registry) {
    std::vector<Port> ports;
    std::error_code error;
    for (const fs::directory_entry& entry : fs::directory_iterator(registry, error)) {
        const fs::path device = fs::canonical(entry.path() / "device", error);
        // Consoles have no device, and a UART that is only reserved has type 0.
        if (error || attribute(entry.path() / "type") == "0") continue;
        ports.push_back({"/dev/" + entry.path().filename().string()});
        add_usb_identity(ports.back(), device);
    }
    const fs::path others = fs::path(registry).parent_path() / "usbmisc";
    for (const fs::directory_entry& entry : fs::directory_iterator(others, error)) {
        const std::string name = entry.path().filename().string();
        if (!name.starts_with("lp")) continue;
        ports.push_back({.path = "/dev/usb/" + name, .is_printer = true});
        add_usb_identity(ports.back(), fs::canonical(entry.path() / "device", error));
    }
    std::sort(ports.begin(), ports.end(),
              [](const Port& a, const Port& b) { return a.path < b.path; });
    return ports;
}

}  // namespace plotline

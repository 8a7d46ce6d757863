#include "host/link/callout_ports.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <map>

#include "common/base/text.hpp"

namespace plotline::link {
namespace {

constexpr std::string_view callout_prefix = "/dev/cu.";
constexpr std::string_view dial_in_prefix = "/dev/tty.";

using Properties = std::map<std::string_view, std::string_view>;

std::string_view unquoted(std::string_view text) {
    const bool quoted = text.size() >= 2 && text.front() == '"' && text.back() == '"';
    return quoted ? text.substr(1, text.size() - 2) : text;
}

/// The properties of each port, with those that it inherits from its USB device, by its path.
/// ioreg draws a tree: "+-o" begins a node, and lines of "key" = value follow it.
std::map<std::string_view, Properties> read_ioreg(std::string_view text) {
    struct Node {
        std::size_t indent;
        Properties properties;
    };
    std::vector<Node> ancestry;
    std::map<std::string_view, Properties> ports;
    const auto end_node = [&] {
        if (ancestry.empty()) return;
        const Properties& own = ancestry.back().properties;
        const auto path = own.find("IOCalloutDevice");
        if (path != own.end()) ports.emplace(path->second, own);
    };
    for (std::string_view line : split(text, '\n')) {
        const std::size_t indent = std::min(line.find_first_not_of(" |"), line.size());
        line = trim(line.substr(indent));
        if (line.starts_with("+-o ")) {
            end_node();
            while (!ancestry.empty() && ancestry.back().indent >= indent) ancestry.pop_back();
            // A device without a name must not take its hub's.
            const bool fresh = ancestry.empty() || line.find("<class IOUSBHostDevice") != line.npos;
            ancestry.push_back({indent, fresh ? Properties() : ancestry.back().properties});
        } else if (const std::size_t equals = line.find(" = ");
                   equals != line.npos && !ancestry.empty()) {
            ancestry.back().properties[unquoted(line.substr(0, equals))] =
                unquoted(line.substr(equals + 3));
        }
    }
    end_node();
    return ports;
}

void describe_port(Port& port, Properties& properties) {
    const auto identity = [&](std::string_view key) {
        const double number = parse_number(properties[key]).value_or(-1);
        return number >= 0 && number <= 0xffff ? static_cast<int>(number) : -1;
    };
    if (identity("idVendor") < 0 || identity("idProduct") < 0) return;
    port.usb_id = fmt::format("{:04x}:{:04x}", identity("idVendor"), identity("idProduct"));
    port.product = printable(
        trim(fmt::format("{} {}", properties["USB Vendor Name"], properties["USB Product Name"])));
}

std::string with_prefix(const std::string& port, std::string_view from, std::string_view to) {
    return port.starts_with(from) ? std::string(to) + port.substr(from.size()) : port;
}

}  // namespace

std::vector<Port> callout_ports(const std::string& devices, std::string_view ioreg) {
    std::map<std::string_view, Properties> described = read_ioreg(ioreg);
    std::vector<Port> ports;
    std::error_code error;
    for (const auto& entry : std::filesystem::directory_iterator(devices, error)) {
        const std::string name = entry.path().filename().string();
        // A Mac has these of its own, and no plotter is behind them.
        const bool built_in = name == "cu.Bluetooth-Incoming-Port" || name == "cu.debug-console" ||
                              name == "cu.wlan-debug";
        if (!name.starts_with("cu.") || built_in) continue;
        ports.push_back({"/dev/" + name});
        const auto found = described.find(ports.back().path);
        if (found != described.end()) describe_port(ports.back(), found->second);
    }
    std::sort(ports.begin(), ports.end(),
              [](const Port& a, const Port& b) { return a.path < b.path; });
    return ports;
}

std::string callout_twin(const std::string& port) {
    return with_prefix(port, dial_in_prefix, callout_prefix);
}

std::string dial_in_twin(const std::string& port) {
    return with_prefix(port, callout_prefix, dial_in_prefix);
}

}  // namespace plotline::link

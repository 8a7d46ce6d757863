#include "host/link/links.hpp"

#include <algorithm>
#include <filesystem>

#include "common/platform/files.hpp"
#include "host/link/serial_link.hpp"
#include "host/link/simulated_link.hpp"
#include "host/link/tcp_link.hpp"

namespace plotline::link {
namespace {

struct Kind {
    bool (*takes)(const std::string& name);
    bool is_path;
    std::unique_ptr<Link> (*open)(const std::string& name, const Machine& machine, double speed);
};

/// The first that takes a name opens it.
constexpr Kind kinds[] = {
    {[](auto& name) { return name == simulator_port; }, false,
     [](auto&, auto& machine, double speed) { return open_simulator(machine, speed); }},
    {is_network_port, false, [](auto& name, auto&, double) { return open_tcp(name); }},
    {[](auto&) { return true; }, true,
     [](auto& name, auto& machine, double) { return open_serial(name, machine.serial); }},
};

const Kind& kind_of(const std::string& name) {
    return *std::ranges::find_if(kinds, [&](const Kind& kind) { return kind.takes(name); });
}

}  // namespace

std::unique_ptr<Link> open(const std::string& name, const Machine& machine,
                           double simulator_speed) {
    return kind_of(name).open(name, machine, simulator_speed);
}

std::string lasting_name(const std::string& name) {
    const bool is_path = kind_of(name).is_path && !platform::is_device_name(name);
    return is_path ? std::filesystem::absolute(name).string() : name;
}

}  // namespace plotline::link

#include "tests/real_firmware/ebb/usb_host.hpp"

#include <algorithm>

namespace plotline::rig {

using namespace std::literals;

std::string UsbHost::poll(Time now, std::string& unsent) {
    if (stage_ > Stage::reset && now >= next_frame_) {
        next_frame_ = std::chrono::floor<std::chrono::milliseconds>(now) + 1ms;
        device_.start_frame();
    }
    if (!device_.attached() || now < next_stage_) return {};
    if (!configured()) {
        if (const std::optional<Time> delay = enumerate()) {
            stage_ = static_cast<Stage>(static_cast<int>(stage_) + 1);
            next_stage_ = now + *delay;
        }
        return {};
    }
    // Linux asks for replies while the port is open, and while a close waits for writes to drain.
    // At other times a reply stays in the board, for the next host to find.
    if (!port_open && unsent.empty()) return {};
    std::string reply = device_.in(endpoint_).value_or("");
    if (!unsent.empty()) {
        // Each write is a packet of its own. A pseudo-terminal joins them, so part them again.
        const std::size_t size = std::min({unsent.find('\r'), unsent.size() - 1, 63UL}) + 1;
        if (device_.out(endpoint_, std::string_view(unsent).substr(0, size))) unsent.erase(0, size);
    }
    return reply;
}

std::optional<Time> UsbHost::enumerate() {
    constexpr std::string_view set_address = "\0\5\1\0\0\0\0\0"sv;
    constexpr std::string_view set_configuration = "\0\11\1\0\0\0\0\0"sv;
    const auto once = [](bool done) { return done ? std::optional<Time>(5ms) : std::nullopt; };
    switch (stage_) {
        case Stage::attach: return 50ms;
        case Stage::reset: device_.reset_bus(); return 20ms;
        case Stage::address: return once(device_.setup(set_address));
        case Stage::configure: return once(device_.setup(set_configuration));
        case Stage::address_status:
        case Stage::configure_status: return once(device_.in(0).has_value());
        case Stage::ready: endpoint_ = device_.data_endpoint();
    }
    return std::nullopt;
}

}  // namespace plotline::rig

#include "tests/real_firmware/ebb/usb_engine.hpp"

#include <limits>

#include "tests/real_firmware/ebb/registers.hpp"

namespace plotline::rig {
namespace {

enum UsbControl {
    usb_enabled = 0x08,
    packets_disabled = 0x10,
    single_ended_zero = 0x20,
    reset_ping_pong = 0x40
};
enum UsbFlag { bus_was_reset = 0x01, transaction_done = 0x08, frame_started = 0x40 };
enum DescriptorStatus { data_toggle = 0x40, owned_by_engine = 0x80 };

constexpr int descriptor_table = 0x400;
constexpr std::size_t status_queue_size = 4;

}  // namespace

void UsbEngine::write_control(Pic18::Byte value) {
    if ((value & reset_ping_pong) != 0) ping_pong_ = {};
    cpu_.ram[sfr::ucon] = static_cast<Pic18::Byte>(value & ~single_ended_zero);
}

void UsbEngine::write_flags(Pic18::Byte value) {
    if ((cpu_.ram[sfr::uir] & ~value & transaction_done) != 0 && !finished_.empty()) {
        finished_.pop_front();
        next_shown_ = cpu_.cycles + 6;
    }
    cpu_.ram[sfr::uir] = value;
}

void UsbEngine::catch_up() {
    if (cpu_.cycles < next_event()) return;
    cpu_.ram[sfr::ustat] = finished_.front();
    cpu_.ram[sfr::uir] |= transaction_done;
}

Pic18::Cycles UsbEngine::next_event() const {
    const bool waiting = !finished_.empty() && (cpu_.ram[sfr::uir] & transaction_done) == 0;
    return waiting ? next_shown_ : std::numeric_limits<Pic18::Cycles>::max();
}

bool UsbEngine::attached() const {
    return (cpu_.ram[sfr::ucon] & usb_enabled) != 0;
}

void UsbEngine::reset_bus() {
    cpu_.ram[sfr::uir] |= bus_was_reset;
}

void UsbEngine::start_frame() {
    cpu_.ram[sfr::uir] |= frame_started;
}

bool UsbEngine::setup(std::string_view request) {
    std::string bytes(request);
    return transact(setup_token, 0, bytes);
}

bool UsbEngine::out(int endpoint, std::string_view bytes) {
    std::string packet(bytes);
    return transact(out_token, endpoint, packet);
}

std::optional<std::string> UsbEngine::in(int endpoint) {
    std::string bytes;
    if (!transact(in_token, endpoint, bytes)) return std::nullopt;
    return bytes;
}

int UsbEngine::data_endpoint() const {
    int endpoint = 4;
    while (endpoint > 0 && (cpu_.ram[sfr::uep0 + endpoint] & 6) != 6) --endpoint;
    return endpoint;
}

int UsbEngine::buffer_count(int endpoint, int direction) const {
    switch (cpu_.ram[sfr::ucfg] & 3) {
        case 0: return 1;
        case 1: return endpoint == 0 && direction == 0 ? 2 : 1;
        case 2: return 2;
        default: return endpoint == 0 ? 1 : 2;
    }
}

bool UsbEngine::transact(Token token, int endpoint, std::string& bytes) {
    auto& ram = cpu_.ram;
    const int direction = token == in_token ? 1 : 0;
    int& side = ping_pong_[endpoint][direction];
    // Each buffer has four bytes in the table: status, count and address.
    int descriptor = descriptor_table + 4 * side;
    for (int i = 0; i < 2 * endpoint + direction; ++i) descriptor += 4 * buffer_count(i / 2, i % 2);

    if (finished_.size() == status_queue_size || (ram[descriptor] & owned_by_engine) == 0 ||
        ((ram[sfr::ucon] & packets_disabled) != 0 && token != setup_token)) {
        return false;
    }
    if (token == in_token) bytes.resize(ram[descriptor + 1]);
    const std::size_t buffer = ram[descriptor + 2] | ram[descriptor + 3] << 8;
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        Pic18::Byte& cell = ram[(buffer + i) % ram.size()];
        if (token == in_token) {
            bytes[i] = static_cast<char>(cell);
        } else {
            cell = static_cast<Pic18::Byte>(bytes[i]);
        }
    }
    ram[descriptor] = static_cast<Pic18::Byte>((ram[descriptor] & data_toggle) | token << 2);
    ram[descriptor + 1] = static_cast<Pic18::Byte>(bytes.size());
    finished_.push_back(static_cast<Pic18::Byte>(endpoint << 3 | direction << 2 | side << 1));
    side = (side + 1) % buffer_count(endpoint, direction);
    if (token == setup_token) ram[sfr::ucon] |= packets_disabled;
    return true;
}

}  // namespace plotline::rig

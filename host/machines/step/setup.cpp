// Recognises plotline's own firmware, which keeps no settings.
#include <algorithm>
#include <array>
#include <cstdint>

#include "common/protocol/frame.hpp"
#include "host/machines/setup_support.hpp"
#include "host/machines/step/family.hpp"

namespace plotline::machines::step {
namespace {

/// GRBL obeys some bytes wherever they stand, so the tag is one that leaves none in the frame.
std::string harmless_identify() {
    const auto is_command = [](std::uint8_t byte) {
        return byte >= 0x7f || std::string_view("\x18\r\n?!~@").find(static_cast<char>(byte)) !=
                                   std::string_view::npos;
    };
    std::array<std::uint8_t, protocol::heading_size> message{
        static_cast<std::uint8_t>(protocol::Kind::identify), 0};
    std::array<std::uint8_t, protocol::heading_size + protocol::frame_overhead> frame{};
    do {
        ++message[1];
        protocol::write_frame(message.data(), protocol::heading_size, frame.data());
    } while (std::ranges::any_of(frame, is_command));
    return {frame.begin(), frame.end()};
}

bool holds_identity(const std::string& bytes) {
    protocol::FrameReader reader;
    return std::any_of(bytes.begin(), bytes.end(), [&](char byte) {
        return reader.take(static_cast<std::uint8_t>(byte)) &&
               reader.kind() == protocol::Kind::identity;
    });
}

std::optional<FoundController> probe_firmware(Probe& probe) {
    if (!holds_identity(probe.exchange(harmless_identify(), holds_identity))) return std::nullopt;
    return FoundController{"plotline step firmware", "plotline-uno",
                           "the firmware knows nothing of the machine's size, steps or pen"};
}

std::optional<HeightScale> servo_pulses(const Machine& machine) {
    if (machine.step.wiring == Wiring::calcomp) return std::nullopt;
    return HeightScale{500, 2500, 20, "µs"};
}

std::vector<LiftWay> servo_way(const Machine& machine) {
    if (!servo_pulses(machine)) return {};
    return {{"servo", "The pen's servo will turn to and fro.", {}}};
}

}  // namespace

const SetupSupport setup_support{.bauds = {115'200},
                                 .probe = probe_firmware,
                                 .lift_ways = servo_way,
                                 .heights = servo_pulses,
                                 .host_counts_steps = true};

}  // namespace plotline::machines::step

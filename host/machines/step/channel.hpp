// Messages to the step firmware, and what it last said.
#pragma once

#include <optional>
#include <string>

#include "common/protocol/frame.hpp"
#include "host/machines/driver.hpp"

namespace plotline::machines::step {

inline constexpr const char* how_to_flash =
    "upload this plotline's firmware to the Uno, as docs/machines/uno.md says";

template <typename Body>
[[nodiscard]] std::string packed(const Body& body) {
    std::uint8_t bytes[sizeof body];
    return {bytes, bytes + protocol::pack(body, bytes)};
}

/// Numbers the messages that it sends. The line keeps their order and each status names the last
/// that came in whole, so a loss is known for certain, without a guess at the line's delay.
class Channel {
public:
    explicit Channel(Link& link) : link_(link) {}

    /// Asks until the firmware answers. Anything said before that was meant for another host.
    protocol::Identity identify(ProgressObserver& observer);

    /// Returns the message's number.
    std::uint64_t send(protocol::Kind kind, std::string_view body = {});

    /// Repeats the message until the firmware has obeyed it, and `status()` shows the result.
    void command(protocol::Kind kind, std::string_view body = {});

    /// Waits briefly for a status, and lets the firmware know that its host is alive.
    void listen();

    /// Messages up to this one have either arrived or been lost.
    [[nodiscard]] std::uint64_t heard() const { return heard_; }
    [[nodiscard]] const protocol::Status& status() const { return status_; }
    [[nodiscard]] Time now() const { return link_.now(); }

private:
    /// Throws DeviceError once too many repeats have gone unanswered.
    void listen_or_repeat(protocol::Kind kind, std::string_view body);
    void take_reply();

    Link& link_;
    protocol::FrameReader reader_;
    std::optional<protocol::Identity> identity_;
    protocol::Status status_{};
    std::uint64_t sent_ = 0;
    std::uint64_t heard_ = 0;
    Time last_sent_{};
    int replies_since_sent_ = 0;
    int unanswered_ = 0;
    bool any_bytes_ = false;
};

}  // namespace plotline::machines::step

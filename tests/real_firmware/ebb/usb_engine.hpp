// The PIC18F46J50's USB engine: it moves packets to and from the buffers that firmware offers.
#pragma once

#include <deque>
#include <optional>
#include <string>
#include <string_view>

#include "tests/real_firmware/ebb/pic18.hpp"

namespace plotline::rig {

class UsbEngine {
public:
    explicit UsbEngine(Pic18& cpu) : cpu_(cpu) {}

    // The firmware's side.
    void write_control(Pic18::Byte value);
    void write_flags(Pic18::Byte value);
    /// Shows the next finished transaction, once the last one is acknowledged.
    void catch_up();
    [[nodiscard]] Pic18::Cycles next_event() const;

    // The host's side. A transaction fails while the firmware has no buffer ready for it.
    [[nodiscard]] bool attached() const;
    void reset_bus();
    void start_frame();
    [[nodiscard]] bool setup(std::string_view request);
    [[nodiscard]] bool out(int endpoint, std::string_view bytes);
    [[nodiscard]] std::optional<std::string> in(int endpoint);
    /// The last endpoint that is enabled both ways, or 0.
    [[nodiscard]] int data_endpoint() const;

private:
    enum Token { out_token = 1, in_token = 9, setup_token = 13 };

    bool transact(Token token, int endpoint, std::string& bytes);
    [[nodiscard]] int buffer_count(int endpoint, int direction) const;

    Pic18& cpu_;
    std::deque<Pic18::Byte> finished_;
    Pic18::Cycles next_shown_ = 0;
    std::array<std::array<int, 2>, 16> ping_pong_{};
};

}  // namespace plotline::rig

// The computer's end of the cable: it sets the board up, and then moves its serial data.
#pragma once

#include "common/base/time.hpp"
#include "tests/real_firmware/ebb/usb_engine.hpp"

namespace plotline::rig {

class UsbHost {
public:
    explicit UsbHost(UsbEngine& device) : device_(device) {}

    /// Offers the board the front of `unsent`, and returns its next packet, if it has one.
    [[nodiscard]] std::string poll(Time now, std::string& unsent);

    [[nodiscard]] bool configured() const { return endpoint_ != 0; }

    bool port_open = false;

private:
    enum class Stage { attach, reset, address, address_status, configure, configure_status, ready };

    /// How long the board is given after this stage. Nothing if it must be tried again.
    [[nodiscard]] std::optional<Time> enumerate();

    UsbEngine& device_;
    Stage stage_ = Stage::attach;
    Time next_stage_{};
    Time next_frame_{};
    int endpoint_ = 0;
};

}  // namespace plotline::rig

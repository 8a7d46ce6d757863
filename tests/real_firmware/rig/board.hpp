// An emulated controller board, as its cable and its owner's hand meet it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "common/base/time.hpp"

namespace plotline::rig {

/// Bytes that reach the host together.
struct Packet {
    Time when;
    std::string bytes;
};

class Board {
public:
    virtual ~Board() = default;

    /// Returns what it sent meanwhile. Throws DeviceError if the firmware crashes.
    [[nodiscard]] virtual std::vector<Packet> run_until(Time now) = 0;

    /// Whether it has started up so far that a host would see its port.
    [[nodiscard]] virtual bool plugged_in() const = 0;

    virtual void port_opened(bool dtr_rose) = 0;
    virtual void port_closed() = 0;
    virtual void hold_button(bool pressed) = 0;

    /// What the host has written and the board has not yet taken.
    std::string inbox;
};

}  // namespace plotline::rig

// The line to a plotter, with its clock: a serial port in real time, or the simulator in virtual
// time. Drivers know no other clock and never sleep, so the same code runs on both.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "common/base/time.hpp"

namespace plotline {

/// A time when this program did not run, while the plotter went on or waited.
struct Suspension {
    Time length{};
    bool asleep = false;  ///< The whole computer slept.
    Time ended{};         ///< On the link's clock, which leaves suspensions out.

    friend bool operator==(const Suspension&, const Suspension&) = default;
};

class Link {
public:
    virtual ~Link() = default;

    /// Queues bytes and returns at once. They go out while `receive` waits.
    virtual void send(std::string_view bytes) = 0;

    /// Returns as soon as some bytes have come, or with none at `deadline`.
    /// Throws DeviceError if the line is gone.
    [[nodiscard]] virtual std::string receive(Time deadline) = 0;

    /// How many queued bytes have not left yet, as when a handshake holds them back.
    [[nodiscard]] virtual std::size_t unsent() = 0;

    /// Drops those bytes.
    virtual void discard_unsent() = 0;

    [[nodiscard]] virtual Time now() const = 0;

    [[nodiscard]] virtual std::optional<Suspension> last_suspension() const { return std::nullopt; }

    /// Lets `span` pass, and drops whatever comes meanwhile.
    void idle(Time span) {
        for (const Time end = now() + span; now() < end;) (void)receive(end);
    }
};

}  // namespace plotline

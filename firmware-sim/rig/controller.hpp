// The electronic side of a simulated plotter. A dialect is one of these: it knows only the bytes
// that it receives and its own build, and it moves a Carriage.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

#include "common/base/time.hpp"

namespace plotline::sim {

class Controller {
public:
    virtual ~Controller() = default;

    /// Works until `now`, which never goes back and never passes `next_event()`.
    virtual void run_until(Time now) = 0;

    /// The latest moment to which it can run in one call, such as when it may next speak.
    /// Later than the last `run_until`, unless a byte has come since; `never` if it only waits.
    [[nodiscard]] virtual Time next_event() const = 0;

    /// A byte has come in whole, at the time of the last `run_until`.
    virtual void receive(std::uint8_t byte) = 0;

    /// A host has opened the port. If `dtr_rose`, an Arduino restarts.
    virtual void port_opened(bool dtr_rose) = 0;

    /// Restarts, as after a dip in power. It forgets its position; the carriage stays put.
    virtual void reset() = 0;

    /// Trips a limit switch, or the nearest fault that the device has.
    virtual void raise_alarm() = 0;

    /// Presses the pause button, if the device has one.
    virtual void press_button() {}

    /// True while it has work of its own to finish: moves, dwells, a boot.
    [[nodiscard]] virtual bool busy() const = 0;

    /// True while running on without more bytes would spoil the plot. A clock that is faster
    /// than real time then waits for the host.
    [[nodiscard]] virtual bool needs_host() const { return false; }

    /// The hardware handshake line, as the host's CTS sees it.
    [[nodiscard]] virtual bool clear_to_send() const { return true; }

    /// False for native USB devices, whose bytes take no baud time.
    [[nodiscard]] virtual bool has_uart() const { return true; }

    /// False while a native USB device takes no input, which then waits in the host.
    [[nodiscard]] virtual bool accepts_input() const { return true; }

    /// What it has said since the last call.
    [[nodiscard]] std::string take_output() { return std::exchange(output_, {}); }

protected:
    void say(std::string_view bytes) { output_ += bytes; }

private:
    std::string output_;
};

}  // namespace plotline::sim

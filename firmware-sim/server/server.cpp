#include "firmware-sim/server/server.hpp"

#include <algorithm>
#include <thread>
#include <utility>

namespace plotline::sim {
namespace {

using namespace std::chrono_literals;

/// More stays in the host, where it can still be flushed, as with a USB adapter's small buffer.
constexpr std::size_t adapter_buffer = 256;

bool may_hurry(const Simulator& simulator) {
    return simulator.busy() && !simulator.waits_for_host();
}

void follow_hosts(Simulator& simulator, HostPort& port) {
    using enum HostPort::Event;
    for (const HostPort::Event event : port.take_events()) {
        if (event == closed) {
            // A port drains before it closes.
            simulator.send(port.read(4096));
            simulator.close_port();
        } else {
            simulator.open_port(event == opened_with_dtr_rising);
        }
    }
    if (simulator.connected() && simulator.unsent() < adapter_buffer) {
        simulator.send(port.read(adapter_buffer));
    }
}

/// Runs for at least `least`, and for up to `most` if it need not wait for its host.
void advance(Simulator& simulator, HostPort& port, Time least, Time most) {
    const Time began = simulator.now();
    while (simulator.now() < began + least ||
           (simulator.now() < began + most && may_hurry(simulator))) {
        const bool was_connected = simulator.connected();
        const Time end = began + (simulator.now() < began + least ? least : most);
        const std::string reply = simulator.run_until(std::min(end, simulator.now() + 2ms));
        if (!reply.empty()) {
            port.write(reply);
            // The kernel would join the pieces again.
            if (simulator.reply_was_cut()) std::this_thread::sleep_for(30us);
        }
        if (was_connected && !simulator.connected()) port.replug();
    }
}

}  // namespace

void serve(Simulator& simulator, HostPort& port, double speed,
           const std::function<bool()>& should_stop) {
    using Clock = std::chrono::steady_clock;
    // The plotter never runs further than this without looking for input.
    constexpr double longest_leap = 0.02;
    const double longest_lead = std::min(longest_leap * speed, 60.0);
    Clock::time_point last = Clock::now();
    double lead = 0;  // How far the plotter may still hurry.
    while (!should_stop()) {
        follow_hosts(simulator, port);
        const Clock::time_point now = Clock::now();
        const double elapsed = std::max(1e-9, to_seconds(now - std::exchange(last, now)));
        lead = std::min(lead + elapsed * speed, longest_lead);
        // If this process was held up, the host is not to blame for the time that passed.
        const double least = std::min(elapsed * std::min(speed, 1.0), longest_leap);
        const Time before = simulator.now();
        advance(simulator, port, from_seconds(least), from_seconds(std::min(lead, longest_leap)));
        lead -= to_seconds(simulator.now() - before);
        if (!may_hurry(simulator)) lead = 0;
        if (lead < longest_leap) {
            port.wait(simulator.busy() ? 1ms : 10ms, simulator.unsent() < adapter_buffer);
        }
    }
}

}  // namespace plotline::sim

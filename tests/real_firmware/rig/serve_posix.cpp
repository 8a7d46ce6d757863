#ifdef __linux__
#include <sys/prctl.h>
#endif

#include <algorithm>
#include <atomic>
#include <csignal>
#include <thread>

#include "firmware-sim/server/pseudo_terminal.hpp"
#include "tests/real_firmware/rig/serve.hpp"

namespace plotline::rig {
namespace {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;

constexpr Time slice = 1ms;
constexpr Time tick_period = 10ms;
constexpr Time button_press = 150ms;
constexpr std::size_t inbox_size = 1024;

std::atomic<bool> told_to_stop = false;
std::atomic<bool> told_to_press = false;

/// Keeps the board's clock from running ahead of the wall's.
class Pacer {
public:
    explicit Pacer(Time now) : start_(Clock::now() - now) {}

    void wait_until(Time now) {
        // Time that a busy computer has lost stays lost, or the host would see the board race.
        start_ = std::max(start_, Clock::now() - now - 3ms);
        std::this_thread::sleep_until(start_ + now);
    }

    /// A slice is emulated faster than it lasts, which would join a reply that came in two parts.
    void keep_gap_before(const Packet& packet) {
        const Time gap = packet.when - last_packet_;
        if (gap < slice) std::this_thread::sleep_until(last_packet_sent_ + gap);
        last_packet_ = packet.when;
        last_packet_sent_ = Clock::now();
    }

private:
    Clock::time_point start_;
    Time last_packet_{};
    Clock::time_point last_packet_sent_;
};

}  // namespace

void serve(Board& board, const std::string& link, Trace& trace) {
    std::signal(SIGTERM, [](int) { told_to_stop = true; });
    std::signal(SIGINT, [](int) { told_to_stop = true; });
    std::signal(SIGUSR1, [](int) { told_to_press = true; });
#ifdef __linux__
    ::prctl(PR_SET_TIMERSLACK, 1);
#endif

    Time now{};
    while (!board.plugged_in() && !told_to_stop) std::ignore = board.run_until(now += slice);

    using Event = sim::PseudoTerminal::Event;
    sim::PseudoTerminal port(link);
    Pacer pacer(now);
    Time button_released = never;
    bool open = false;
    while (!told_to_stop) {
        for (const Event event : port.take_events()) {
            open = event != Event::closed;
            trace.record(now, "open", open ? 1 : 0);
            if (open) {
                board.port_opened(event == Event::opened_with_dtr_rising);
            } else {
                board.port_closed();
            }
        }
        if (const bool press = told_to_press.exchange(false); press || now >= button_released) {
            button_released = press ? now + button_press : never;
            board.hold_button(press);
            trace.record(now, "button", press ? 1 : 0);
        }
        if (const std::string bytes = port.read(inbox_size - board.inbox.size()); !bytes.empty()) {
            trace.record_bytes(now, "host", bytes);
            board.inbox += bytes;
        }
        for (const Packet& packet : board.run_until(now += slice)) {
            trace.record_bytes(packet.when, "board", packet.bytes);
            pacer.keep_gap_before(packet);
            if (open) port.write(packet.bytes);
        }
        if (now % tick_period == Time{}) trace.tick(now);
        pacer.wait_until(now);
    }
}

}  // namespace plotline::rig

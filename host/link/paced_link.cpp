#include "host/link/paced_link.hpp"

#include <thread>

namespace plotline::link {

std::string PacedLink::receive(Time deadline) {
    using namespace std::chrono_literals;
    const Time before = now();
    std::string bytes = SimulatedLink::receive(deadline);
    // Small debts and credits are carried over: a sleep for every byte would cost more than it
    // took.
    const auto real_now = std::chrono::steady_clock::now();
    due_ = std::max(due_, real_now - 50ms) + from_seconds(to_seconds(now() - before) / speed_);
    if (due_ > real_now + 10ms) std::this_thread::sleep_until(due_);
    return bytes;
}

}  // namespace plotline::link

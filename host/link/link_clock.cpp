#include "host/link/link_clock.hpp"

#include <utility>

#include "common/platform/power.hpp"

namespace plotline::link {

using namespace std::chrono_literals;

LinkClock::Reading LinkClock::read_system_clocks() {
    return {platform::time_awake(), platform::time_asleep()};
}

LinkClock::LinkClock(std::function<Reading()> read)
    : read_(std::move(read)), last_reading_(read_()), ticker_([this] {
          std::unique_lock lock(mutex_);
          while (!closed_.wait_for(lock, 200ms, [&] { return closing_; })) tick();
      }) {}

LinkClock::~LinkClock() {
    {
        const std::scoped_lock lock(mutex_);
        closing_ = true;
    }
    closed_.notify_one();
    ticker_.join();
}

Time LinkClock::now() {
    const std::scoped_lock lock(mutex_);
    tick();
    return now_;
}

std::optional<Suspension> LinkClock::last_suspension() {
    const std::scoped_lock lock(mutex_);
    tick();
    return last_suspension_;
}

void LinkClock::tick() {
    constexpr Time longest_hiccup = 2s;
    const Reading before = std::exchange(last_reading_, read_());
    const Time awake = last_reading_.awake - before.awake;
    const Time asleep = last_reading_.asleep - before.asleep;
    if (awake + asleep > longest_hiccup) {
        last_suspension_ = {awake + asleep, asleep > longest_hiccup / 2, now_};
    } else {
        now_ += awake;
    }
}

}  // namespace plotline::link

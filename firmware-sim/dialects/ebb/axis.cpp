#include "firmware-sim/dialects/ebb/axis.hpp"

#include <algorithm>

namespace plotline::sim::ebb {

std::int64_t Axis::run(std::int64_t ticks) {
    if (steps_left == 0) return 0;
    const auto [least, most] = std::minmax({rate + acceleration, rate + acceleration * ticks});
    const bool forwards = least >= 0 && most < one_step;
    const bool backwards = direction == 0 && most <= 0 && least > -one_step;
    if (!forwards && !backwards) {
        std::int64_t done = 0;
        for (; done < ticks && steps_left > 0; ++done) run_one_tick();
        return done;
    }

    // While the rate neither wraps nor changes sign, the ticks have a closed sum.
    const auto sum = [&](std::int64_t n) {
        return accumulator + rate * n + acceleration * (n * (n + 1) / 2);
    };
    const auto steps = [&](std::int64_t n) { return sum(n) >> 31; };
    if (std::abs(steps(ticks)) >= steps_left) {
        for (std::int64_t too_few = 0; ticks - too_few > 1;) {
            const std::int64_t middle = (too_few + ticks) / 2;
            (std::abs(steps(middle)) >= steps_left ? ticks : too_few) = middle;
        }
    }
    position += steps(ticks) * (direction < 0 ? -1 : 1);
    steps_left -= std::abs(steps(ticks));
    accumulator = sum(ticks) & (one_step - 1);
    rate += acceleration * ticks;
    return ticks;
}

void Axis::run_one_tick() {
    rate = static_cast<std::int32_t>(rate + acceleration);
    if (direction != 0) rate &= one_step - 1;
    accumulator += rate;
    if ((accumulator & one_step) == 0) return;
    accumulator &= one_step - 1;
    position += direction < 0 || rate < 0 ? -1 : 1;
    --steps_left;
}

double Axis::speed() const {
    return static_cast<double>(direction < 0 ? -rate : rate) / one_step / to_seconds(tick);
}

}  // namespace plotline::sim::ebb

#include "host/motion/servo_waits.hpp"

#include <algorithm>

#include "host/motion/estimate.hpp"

namespace plotline::motion {

ServoWaits::ServoWaits(const Machine& machine, double start)
    : pen_(machine.pen),
      start_(start),
      over_low_reach_(Trapezoid(2 * low_reach(pen_), machine.motion.travel).seconds() / 2) {}

double ServoWaits::lift(Hop hop) const {
    if (hop == Hop::full) return lift_wait(pen_);
    const double until_clear = partial_delay(pen_.up_delay, clear_share(pen_), start_);
    return hop == Hop::low ? until_clear : std::max(until_clear, pen_.up_delay - over_low_reach_);
}

double ServoWaits::lower(Hop hop, double lead) const {
    if (hop == Hop::full || pen_.down_delay == 0) return pen_.down_delay;
    const double height_left = hop == Hop::low ? 0 : 1 - lead / pen_.down_delay;
    return partial_delay(pen_.down_delay, std::max(clear_share(pen_), height_left), start_);
}

}  // namespace plotline::motion

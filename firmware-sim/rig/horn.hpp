// The arm of a pen servo. It takes time, so a host that does not wait for it drags the pen or skips
// ink. Heights are shares of the fitted pen's lift: 0 is down, and 1 is up.
#pragma once

#include <algorithm>
#include <cmath>
#include <utility>

#include "firmware-sim/rig/carriage.hpp"

namespace plotline::sim {

class Horn {
public:
    /// It starts up.
    Horn(const Machine& machine, Carriage& carriage)
        : carriage_(carriage),
          pen_(machine.pen),
          paper_(contact_share(machine, pen_.clear ? 0.15 : 0.4)),
          drawing_below_(share_of(pen_.clear.value_or(pen_.up)) / 2) {}

    /// From a height in the profile's own unit.
    [[nodiscard]] double share_of(double height) const {
        return (height - pen_.down) / (pen_.up - pen_.down);
    }

    [[nodiscard]] double height_at(Time moment) const {
        const double reach = speed_ * to_seconds(moment - start_);
        return carriage_.pens_share(down_ + lift_ * std::clamp(to_, from_ - reach, from_ + reach));
    }

    /// `speed` is in lifts a second. It is not steady before `settling` seconds have passed.
    void move_to(double height, double speed, double settling, Time now) {
        run_until(now);
        from_ = height_at(now);
        lift_ = carriage_.pens_lift();
        down_ = -lift_ * carriage_.pens_share(0);
        to_ = height;
        start_ = now;
        speed_ = speed;
        const auto reaches = [&](double place) {
            return now + from_seconds(std::abs(place - from_) / speed_);
        };
        crossing_ = (to_ < paper_) == carriage_.pen_down() ? never : reaches(paper_) + Time{1};
        carriage_.settle_pen_at(
            to_ < drawing_below_ ? std::max(reaches(to_), now + from_seconds(settling)) : never);
    }

    void run_until(Time now) {
        if (now >= crossing_) carriage_.set_pen_down(to_ < paper_, std::exchange(crossing_, never));
    }

    /// When the pen will next touch or leave the paper.
    [[nodiscard]] Time next_event() const { return crossing_; }

private:
    Carriage& carriage_;
    PenLift pen_;
    double paper_;
    double drawing_below_;  ///< A pause may change `pen.down` a little.

    // Of the pen that was fitted at the last command, in shares of the profile's lift.
    double down_ = 0;
    double lift_ = 1;

    double from_ = 1;
    double to_ = 1;
    double speed_ = 0;
    Time start_{};
    Time crossing_ = never;
};

}  // namespace plotline::sim

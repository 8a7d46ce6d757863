// The pen lift. It takes time, so a host that does not wait for it drags the pen or skips ink.
#pragma once

#include <utility>

#include "firmware-sim/rig/carriage.hpp"

namespace plotline::sim::ebb {

struct ServoSignal {
    int pin = 1;
    int pulse = 0;
    int slew = 0;  ///< The most that the pulse changes in one frame; zero for no limit.
    int channels = 8;
};

class Servo {
public:
    /// The paper is where the pen has risen by 40% of the profile's lift.
    Servo(const Machine& machine, Carriage& carriage)
        : carriage_(carriage),
          build_(machine.ebb.servo),
          paper_(std::lerp(machine.pen.down, machine.pen.up, 0.4)),
          upwards_(machine.pen.up - machine.pen.down),
          horn_speed_(1 / (build_.time_per_percent + build_.start_time / std::abs(upwards_))),
          from_(machine.pen.up),
          to_(from_) {}

    void command(const ServoSignal& signal, Time now) {
        constexpr double channel_seconds = 0.003;
        if (signal.pin != build_.pin || signal.pulse == 0) return;
        const double percent_per_unit = 100.0 / (build_.highest_pulse - build_.lowest_pulse);
        from_ = height_at(now);
        to_ = (signal.pulse - build_.lowest_pulse) * percent_per_unit;
        start_ = now;
        speed_ = horn_speed_;
        if (signal.slew > 0) {
            speed_ = std::min(speed_,
                              signal.slew * percent_per_unit / (signal.channels * channel_seconds));
        }
        const bool ends_down = (to_ - paper_) * upwards_ < 0;
        crossing_ = ends_down == carriage_.pen_down()
                        ? never
                        : now + from_seconds(std::abs(paper_ - from_) / speed_) + Time{1};
    }

    void run_until(Time now) {
        if (now < crossing_) return;
        carriage_.set_pen_down((to_ - paper_) * upwards_ < 0, std::exchange(crossing_, never));
    }

    /// When the pen will next touch or leave the paper.
    [[nodiscard]] Time next_event() const { return crossing_; }

private:
    [[nodiscard]] double height_at(Time moment) const {
        const double reach = speed_ * to_seconds(moment - start_);
        return std::clamp(to_, from_ - reach, from_ + reach);
    }

    Carriage& carriage_;
    EbbServo build_;
    double paper_;  ///< Heights are percentages.
    double upwards_;
    double horn_speed_;

    double from_;
    double to_;
    double speed_ = 0;
    Time start_{};
    Time crossing_ = never;
};

}  // namespace plotline::sim::ebb

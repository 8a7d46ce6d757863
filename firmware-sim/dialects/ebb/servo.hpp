// The pen lift, as the board's signal and the servo's own speed move it.
#pragma once

#include <algorithm>
#include <cmath>

#include "firmware-sim/rig/horn.hpp"

namespace plotline::sim::ebb {

struct ServoSignal {
    int pin = 1;
    int pulse = 0;
    int slew = 0;  ///< The most that the pulse changes in one frame; zero for no limit.
    int channels = 8;
};

class Servo {
public:
    Servo(const Machine& machine, Carriage& carriage)
        : carriage_(carriage),
          build_(machine.ebb.servo),
          lift_(std::abs(machine.pen.up - machine.pen.down)),
          horn_(machine, carriage) {}

    void command(const ServoSignal& signal, Time now) {
        constexpr double channel_seconds = 0.003;
        if (signal.pin != build_.pin || signal.pulse == 0) return;
        const double percent_per_unit = 100.0 / (build_.highest_pulse - build_.lowest_pulse);
        const double share =
            horn_.share_of((signal.pulse - build_.lowest_pulse) * percent_per_unit);
        carriage_.lift_to(share);
        const double height = carriage_.pens_share(share);
        double speed = 1 / seconds_for(1);
        if (signal.slew > 0) {
            const double frame = signal.channels * channel_seconds;
            speed = std::min(speed, signal.slew * percent_per_unit / lift() / frame);
        }
        horn_.move_to(height, speed, seconds_for(std::abs(height - horn_.height_at(now))), now);
    }

    void run_until(Time now) { horn_.run_until(now); }
    [[nodiscard]] Time next_event() const { return horn_.next_event(); }

private:
    [[nodiscard]] double lift() const { return lift_ * carriage_.pens_lift(); }

    /// To move by this share of the lift, and settle.
    [[nodiscard]] double seconds_for(double share) const {
        return build_.start_time + build_.time_per_percent * lift() * share;
    }

    Carriage& carriage_;
    EbbServo build_;
    double lift_;  ///< In percent of the servo's range.
    Horn horn_;
};

}  // namespace plotline::sim::ebb

// The pen lift. It takes time, so a host that does not wait for it drags the pen or skips ink.
#pragma once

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
    Servo(const Machine& machine, Carriage& carriage);

    void command(const ServoSignal& signal, Time now);
    void run_until(Time now);

    /// When the pen will next touch or leave the paper.
    [[nodiscard]] Time next_event() const { return crossing_; }

private:
    [[nodiscard]] double height_at(Time moment) const;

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

// The motors and the pen behind the firmware's pins, built as the profile says. They judge what
// they are asked to do from the pulses alone.
#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "firmware-sim/rig/horn.hpp"

namespace plotline::sim {

class StepMechanism {
public:
    /// `servo_lag` is how long after the firmware's decision `set_servo` may hear of it. That much
    /// of the profile's pen delays is then gone already.
    StepMechanism(Machine machine, Carriage& carriage, Time servo_lag = {});

    /// These pins are high at a beat of the step timer.
    void pulse(std::uint8_t pins, Time now);

    /// A servo without pulses stays where it is.
    void set_servo(int pulse_us, Time now);

    /// True until the servo has carried the pen on to the paper, or off it.
    [[nodiscard]] bool pen_is_crossing() const { return horn_ && horn_->next_event() != never; }

    /// Checks speed and acceleration. To be called every millisecond of motion.
    void inspect(Time now);

    /// The machine was stopped dead on purpose or by a fault, which exceeds no limit.
    void allow_sudden_stop(Time now);

private:
    struct Snapshot {
        Point position;
        bool pen_down = false;
    };

    void step(int first, int second, Time now);
    void move_pen(bool down, Time now);
    void move_horn(double height, Time now);
    void inspect_window(std::size_t lag, Time now);
    [[nodiscard]] const Snapshot& before(std::size_t lag) const;

    Machine machine_;
    Carriage& carriage_;
    double servo_lag_;  ///< s
    Time shortest_step_;
    double step_mm_;

    /// Only where the profile says something of the heights between up and down.
    std::optional<Horn> horn_;

    Time last_step_ = -std::chrono::hours(1);
    Time pen_settled_{};
    Time sudden_stop_until_{};
    int servo_us_ = 0;
    int moves_by_hand_ = 0;

    std::array<Snapshot, 256> history_{};  ///< One for each millisecond, in a ring.
    std::size_t inspections_ = 0;
};

}  // namespace plotline::sim

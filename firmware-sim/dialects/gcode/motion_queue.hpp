// The planner and the steppers of G-code firmware: a short queue of straight blocks, run as fast
// as still lets the machine stop at the end of the last one.
#pragma once

#include <deque>

#include "firmware-sim/dialects/gcode/head.hpp"

namespace plotline::sim {

/// The firmware's own settings, in millimetres and seconds.
struct Drivetrain {
    Axes steps_per_mm{};
    Axes top_speed{};
    Axes acceleration{};
    double junction_deviation = 0;
    std::size_t blocks = 0;

    /// Marlin's planner limits acceleration along the path too, slows down on finely cut curves,
    /// and leaves a block alone once it runs.
    bool like_marlin = false;
    double path_acceleration = std::numeric_limits<double>::infinity();
};

/// As the profile says that the firmware is set up.
[[nodiscard]] Drivetrain drivetrain_of(const Machine& machine);

class MotionQueue {
public:
    MotionQueue(Drivetrain settings, Head& head) : drivetrain(settings), head_(head) {}

    void run_until(Time now);
    [[nodiscard]] Time next_event() const { return moving_ ? ramp_.ends : never; }

    /// Needs room. A move of no steps is dropped.
    void add(const Axes& target, double speed);

    /// Blocks wait for this, also after a hold.
    void start();

    /// Brakes along the path, and keeps the rest.
    void hold();

    /// Stops dead, and forgets every block.
    void abort();

    /// Brings the head up to date. Otherwise it hears only of whole blocks.
    void show_position();

    /// Needs an empty queue.
    void set_position(const Axes& position);

    [[nodiscard]] Axes position() const;
    [[nodiscard]] double speed() const { return moving_ ? ramp_.at(now_).speed : 0; }
    [[nodiscard]] bool moving() const { return moving_; }
    [[nodiscard]] std::size_t size() const { return blocks_.size(); }
    [[nodiscard]] bool full() const { return blocks_.size() >= drivetrain.blocks; }

    Drivetrain drivetrain;

private:
    struct Block {
        Axes from, to;  ///< In steps.
        Axes direction;
        double length, speed, acceleration;
        double entry_squared;  ///< The most that its corner allows.
    };

    struct State {
        double done = 0;  ///< Of the first block.
        double speed = 0;
    };

    /// From one state to another: speed up, cruise, slow down.
    struct Ramp {
        State first, last;
        double peak = 0, acceleration = 1;
        Time begins{}, ends{};

        [[nodiscard]] State at(Time moment) const;
    };

    [[nodiscard]] double corner_squared(const Block& before, const Block& after) const;
    [[nodiscard]] Axes steps_now() const;
    void plan(State state, Time moment);
    void show(const Axes& steps, Time moment);

    Head& head_;
    std::deque<Block> blocks_;
    Axes planned_{};  ///< In steps: where the last block ends.
    Axes shown_{};    ///< In steps: where the head was last told to be.
    Ramp ramp_;
    Time now_{};
    bool moving_ = false;
    bool holding_ = false;
};

}  // namespace plotline::sim

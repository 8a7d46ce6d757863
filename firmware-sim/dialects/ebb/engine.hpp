// The firmware's 25 kHz interrupt: it takes commands from the queue and carries them out.
#pragma once

#include <array>
#include <deque>
#include <optional>

#include "firmware-sim/dialects/ebb/axis.hpp"
#include "firmware-sim/dialects/ebb/limit_checker.hpp"
#include "firmware-sim/dialects/ebb/servo.hpp"

namespace plotline::sim::ebb {

using Axes = std::array<Axis, 2>;

struct Task {
    enum class Kind { move, delay, pen, enable };

    Kind kind = Kind::delay;
    Axes axes;      ///< Their rates, accelerations, steps and directions.
    int clear = 0;  ///< A bit for each accumulator.
    Time delay{};
    ServoSignal signal;
    bool pen_up = false;  ///< As the board reports it: any other height counts as down.
    bool draws = false;
    std::array<int, 2> modes{};  ///< As for EM.
};

class Engine {
public:
    Engine(const Machine& machine, Carriage& carriage);

    [[nodiscard]] bool has_room() const { return queue_.size() < queue_depth; }
    void add(const Task& task) {
        if (!at_limit || task.kind != Task::Kind::move) queue_.push_back(task);
    }

    void run_until(Time now);
    [[nodiscard]] Time next_event() const { return std::min(slice_end_, servo_.next_event()); }

    /// Firmware 2 stops only moves, so a pen command that was queued still happens.
    /// True if something was cut short.
    bool stop(bool only_moves);

    /// For each motor, of the move that waits and then of the one that runs.
    [[nodiscard]] std::array<std::int64_t, 4> steps_to_come() const;

    /// Ahead of the queue. With `for_good`, no pen command in the queue lowers it again.
    void lift_at_once(const Task& lift, bool for_good);

    /// A mask of zero disarms the limit switch, and lets moves through again.
    void watch_pins(std::int64_t mask);

    void enable(std::array<int, 2> modes);
    void clear_position();
    void reset();

    /// The low five bits of QG.
    [[nodiscard]] int status() const;
    [[nodiscard]] std::array<std::int64_t, 2> position() const;
    [[nodiscard]] bool busy() const { return next_event() != never; }
    [[nodiscard]] int microsteps() const { return microsteps_; }
    [[nodiscard]] Time now() const { return now_; }

    std::size_t queue_depth = 1;
    bool has_power = true;
    std::array<bool, 2> motors_on{};
    bool moves_enable_motors = true;
    Time motor_timeout{};  ///< Idle motors are released after this, unless it is zero.

    bool reads_switch = false;  ///< Its pin, RB1, is an input.
    std::int64_t limit_levels = 0;
    bool at_limit = false;  ///< Moves are then ignored.

private:
    void begin(const Task& task);
    void plan_slice();
    void end_slice();
    [[nodiscard]] Point place_after_slice() const;
    [[nodiscard]] bool trips_limit(Point place) const;
    void watch_limit();
    [[nodiscard]] Point millimetres(Point steps) const;
    [[nodiscard]] Point velocity(const Axes& axes) const;

    const Machine machine_;
    const Time tick_;
    Carriage& carriage_;
    Servo servo_;
    LimitChecker limits_;
    std::deque<Task> queue_;
    std::optional<Task::Kind> current_;
    bool pen_up_ = true;
    bool draws_ = false;
    std::int64_t limit_mask_ = 0;
    int microsteps_ = 16;

    // A move is followed in slices, each computed exactly and in one go.
    Time now_{};
    Time slice_start_{};
    Time slice_end_ = never;
    Axes axes_;
    Axes after_slice_;

    Axes move_start_;
    Time move_began_{};
};

}  // namespace plotline::sim::ebb

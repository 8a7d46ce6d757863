// The firmware's 25 kHz interrupt: it takes commands from the queue and carries them out.
#pragma once

#include <array>
#include <deque>
#include <optional>

#include "firmware-sim/dialects/ebb/axis.hpp"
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
    bool pen_up = false;
    int step_mode = 0;  ///< As for EM.
};

class Engine {
public:
    Engine(const Machine& machine, Carriage& carriage);

    [[nodiscard]] bool has_room() const { return queue_.size() < queue_depth; }
    void add(const Task& task) { queue_.push_back(task); }

    void run_until(Time now);
    [[nodiscard]] Time next_event() const { return std::min(slice_end_, servo_.next_event()); }

    /// Firmware 2 stops only moves, so a pen command that was queued still happens.
    /// True if something was cut short.
    bool stop(bool only_moves);

    void enable(int step_mode);
    void clear_position();
    void reset();

    /// The low five bits of QG.
    [[nodiscard]] int status() const;
    [[nodiscard]] std::array<std::int64_t, 2> position() const;
    [[nodiscard]] bool busy() const { return next_event() != never; }

    std::size_t queue_depth = 1;
    bool has_power = true;

private:
    void begin(const Task& task);
    void plan_slice();
    void end_slice();
    void check_move(const Axes& first, const Axes& last, double seconds);
    void come_to_rest();
    [[nodiscard]] Point millimetres(Point steps) const;
    [[nodiscard]] Point velocity(const Axes& axes) const;
    [[nodiscard]] double sudden_change_allowed() const;

    const Machine machine_;
    Carriage& carriage_;
    Servo servo_;
    std::deque<Task> queue_;
    std::optional<Task::Kind> current_;
    bool pen_up_ = true;
    int microsteps_ = 16;

    // A move is followed in slices, each computed exactly and in one go.
    Time now_{};
    Time slice_start_{};
    Time slice_end_ = never;
    Axes axes_;
    Axes after_slice_;

    Axes move_start_;
    Time move_began_{};
    Point last_velocity_;
    double last_blur_ = 0;  ///< How far whole steps alone may have put that velocity off.
};

}  // namespace plotline::sim::ebb

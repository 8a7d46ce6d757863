// The moving parts of an HP-GL plotter. Each vector starts and ends at rest.
#pragma once

#include <deque>

#include "firmware-sim/rig/carriage.hpp"

namespace plotline::sim::hpgl {

struct Action {
    enum class Kind { pen, vector, select, wait };

    Kind kind = Kind::pen;
    bool pen_down = false;
    Point to;  ///< Millimetres.
    Limits limits;
    int slot = 0;
    double seconds = 0;
};

class Mechanism {
public:
    Mechanism(const Machine& machine, Carriage& carriage);

    void add(const Action& action) { waiting_.push_back(action); }
    void drop_waiting() { waiting_.clear(); }

    /// Stops dead, as when the power dips.
    void stop(Time now);

    /// While held it finishes the vector in hand, lifts the pen and starts nothing.
    void hold(bool held) { held_ = held; }

    void run_until(Time now);
    [[nodiscard]] Time next_event() const;

    /// True once everything that was added has at least begun.
    [[nodiscard]] bool wants_work() const { return waiting_.empty() && !held_; }
    [[nodiscard]] bool at_rest() const { return waiting_.empty() && end_ == never; }
    [[nodiscard]] Point position() const { return carriage_.position(); }

private:
    void begin_next();
    void begin_pen(bool down);
    void begin_vector(const Action& action);
    void begin_wait(double seconds);
    [[nodiscard]] Point position_at(Time moment) const;

    Carriage& carriage_;
    PenLift pen_;
    double pen_change_time_;

    std::deque<Action> waiting_;
    bool held_ = false;
    bool pen_down_ = false;  ///< The holder's, with or without a pen in it.
    int slot_;

    Time now_{};
    Time start_{};
    Time end_ = never;  ///< Of the action in hand.
    Point from_, to_;
    double peak_speed_ = 0;
    double acceleration_ = 0;
};

}  // namespace plotline::sim::hpgl

// Tells the carriage of moves that break the profile's speed or acceleration, at which real motors
// may lose steps.
#pragma once

#include "firmware-sim/rig/carriage.hpp"

namespace plotline::sim::ebb {

class LimitChecker {
public:
    LimitChecker(const Motion& motion, Carriage& carriage) : motion_(motion), carriage_(carriage) {}

    /// A move that has just ended. Millimetres and seconds.
    struct Move {
        Point entry, exit;  ///< Velocities.
        double seconds = 0;
        double step = 0;  ///< How far one step of each motor goes.
        bool pen_up = true;
    };

    void moved(const Move& move, Time now);
    void cut_short(Point velocity) { last_velocity_ = velocity; }

    /// No move follows. `starved` if the host was late in the middle of a stroke.
    void came_to_rest(bool starved, Time now);

private:
    [[nodiscard]] double sudden_change_allowed() const;

    Motion motion_;
    Carriage& carriage_;
    Point last_velocity_;
    double last_blur_ = 0;  ///< How far whole steps alone may have put that velocity off.
};

}  // namespace plotline::sim::ebb

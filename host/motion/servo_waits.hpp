// How long the carriage stands for a pen servo at each end of a hop. Seconds.
#pragma once

#include "host/motion/hop.hpp"

namespace plotline::motion {

class ServoWaits {
public:
    /// The servo needs `start` seconds for even the smallest move.
    explicit ServoWaits(const Machine& machine, double start = servo_start_seconds);

    /// From the command to rise until the carriage may set off.
    [[nodiscard]] double lift(Hop hop) const;

    /// From the carriage's arrival until it may draw. On an arched hop the pen started down to
    /// `pen.clear` `lead` seconds before that.
    [[nodiscard]] double lower(Hop hop, double lead) const;

    /// The least that the carriage takes over the first or last `low_reach` of an arched hop.
    [[nodiscard]] double over_low_reach() const { return over_low_reach_; }

private:
    PenLift pen_;
    double start_;
    double over_low_reach_;
};

}  // namespace plotline::motion

// How long a plot takes: the part that is the same for every family of machine.
#pragma once

#include <functional>

#include "host/model/plot.hpp"
#include "host/motion/planner.hpp"

namespace plotline::motion {

/// How long the carriage stands after a lift, before it travels.
[[nodiscard]] inline double lift_wait(const PenLift& pen) {
    return pen.up_delay * (1 - pen.overlap);
}

/// Goes through a plot as a job does: it parks wherever it waits for its user, and at the end.
template <typename Park, typename Draw>
void walk_plot(const Plot& plot, const Park& park, const Draw& draw) {
    for (std::size_t pass = 0; pass < plot.passes.size(); ++pass) {
        if (stops_before(plot, pass)) park();
        draw(plot.passes[pass].strokes);
    }
    park();
}

/// The seconds that a machine takes whose moves are planned here.
struct Durations {
    std::function<double(const Plan&, const Path* stroke)> motion;  ///< A travel has no stroke.
    double pen = 0;                                                 ///< Down, and up again.
    double last_pen = pen;  ///< The same for the last stroke of a pass.
    double after_pass = 0;
};

[[nodiscard]] Timeline estimate(const Plot& plot, const Machine& machine, const Durations& takes);

}  // namespace plotline::motion

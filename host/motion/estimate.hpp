// How long a plot takes: the part that is the same for every family of machine.
#pragma once

#include <cstddef>
#include <functional>
#include <span>

#include "host/model/plot.hpp"
#include "host/motion/hop.hpp"
#include "host/motion/planner.hpp"

namespace plotline::motion {

/// How long the carriage stands after a lift, before it travels.
[[nodiscard]] inline double lift_wait(const PenLift& pen) {
    return pen.up_delay * (1 - pen.overlap);
}

/// The hop that follows one of a pen's strokes. After its last, the pen is lifted fully.
[[nodiscard]] inline Hop hop_after(std::span<const Path> strokes, std::size_t index,
                                   const PenLift& pen) {
    if (index + 1 == strokes.size()) return Hop::full;
    return hop_over(distance(finish(strokes[index]), start(strokes[index + 1])), pen);
}

/// Goes through a plot as a job does: it parks wherever it waits for its user, and at the end.
template <typename Park, typename Draw>
void walk_plot(const Plot& plot, const Machine& machine, const Park& park, const Draw& draw) {
    for (std::size_t pass = 0; pass < plot.passes.size(); ++pass) {
        if (machine.park.pen_change && stops_before(plot, pass)) park(*machine.park_for_pen());
        draw(plot.passes[pass].strokes);
    }
    if (machine.park.end) park(*machine.park_at_end());
}

/// The seconds that a machine takes whose moves are planned here.
struct Durations {
    std::function<double(const Plan&, const Path* stroke)> motion;  ///< A travel has no stroke.
    std::function<double(Hop)> lift;
    std::function<double(const Plan&, Hop)> hop_and_lower;  ///< The way to a stroke, and the pen.
};

[[nodiscard]] Timeline estimate(const Plot& plot, const Machine& machine, const Durations& takes);

}  // namespace plotline::motion

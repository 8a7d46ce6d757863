// Makes a plot take less time, and leaves its ink where it was. See docs/internals/routing.md.
#pragma once

#include <functional>
#include <optional>

#include "common/machine/machine.hpp"
#include "host/model/plot.hpp"

namespace plotline::route {

enum class Effort {
    off,   ///< The file's order, directions and doubled lines.
    fast,  ///< Every optimisation, with a short search.
    best,  ///< The same with a far longer search.
};

struct Options {
    Effort effort = Effort::fast;
    double tolerance = 0.05;      ///< How far ink may move, in millimetres, joins aside.
    bool keep_overlaps = false;   ///< Draw doubled lines as often as they are given.
    double retrace = 0;           ///< Go back over this much line, at most, to save a lift.
    bool keep_direction = false;  ///< Never draw a line from its finish to its start.
    double min_length = 0;        ///< Drop shorter strokes, after joining. Also with Effort::off.
    bool scatter_seams = false;   ///< Start each loop at a random point. Also with Effort::off.

    /// Seconds to lift the pen and lower it again. By default, the profile's two delays.
    std::optional<double> pen_cycle;

    /// Told the share of the work that is done, from 0 to 1, on the caller's thread. It may throw.
    std::function<void(double)> progress;

    /// Seconds more than `pen_cycle` for a hop longer than the profile's `pen.short_hop`.
    std::optional<double> long_hop_extra;

    /// True if a machine's own file, sent as it is, does all that is asked.
    [[nodiscard]] bool changes_nothing() const {
        return min_length <= 0 && retrace <= 0 && !scatter_seams && effort != Effort::best;
    }
};

struct Routed {
    Plot plot;
    double doubled_length = 0;      ///< Millimetres of doubled line that are now drawn once.
    std::size_t short_strokes = 0;  ///< How many `min_length` dropped.
};

/// `plot` is placed on the machine's bed, and stays on it. The pen starts and ends at the machine's
/// origin. Passes keep their order; one that is left with nothing to draw is removed.
[[nodiscard]] Routed optimize(Plot plot, const Machine& machine, const Options& options);

}  // namespace plotline::route

// The way that a drag knife's holder must go, so that the blade that trails it follows the drawing.
#pragma once

#include <vector>

#include "common/machine/machine.hpp"
#include "host/model/plot.hpp"

namespace plotline::machines {

/// Strokes keep their numbers. Each starts with a swivel from where the one before left the blade,
/// and a closed one ends with its overcut. Each pass finds the blade pointing along X, and leaves
/// it so, which lets passes, sheets and files follow each other in any order.
class KnifePath {
public:
    KnifePath(Plot plot, const Knife& knife);

    [[nodiscard]] const Plot& plot() const { return plot_; }

    /// Between positions in the drawing and in `plot()`, in proportion to the strokes' lengths, so
    /// that a place within a swivel or an overcut can be found again.
    [[nodiscard]] PlotPosition to_holder(PlotPosition in_drawing) const;
    [[nodiscard]] PlotPosition to_drawing(PlotPosition of_holder) const;

    /// Where the blade must point, in radians from X towards Y, for the cut to go on from there.
    [[nodiscard]] double heading_at(PlotPosition in_drawing) const;

private:
    struct Cut {
        double stretch = 1;            ///< The holder's way over the blade's.
        std::vector<double> headings;  ///< At the start, and after each of the holder's segments.
    };

    Plot plot_;
    std::vector<Cut> cuts_;
};

/// The holder's way along one open cut, which finds the blade pointing along X and leaves it
/// pointing to `heading`.
[[nodiscard]] Path lead_and_turn(const Path& cut, double offset, double heading);

}  // namespace plotline::machines

// From where the pen should go to where the carriage must be sent: a knife's trailing blade, the
// pen's offset, and the scale, skew and backlash of the axes. Drivers, writers and estimates are
// given the result.
#pragma once

#include <optional>
#include <vector>

#include "host/machines/knife_path.hpp"
#include "host/model/job.hpp"

namespace plotline::machines {

[[nodiscard]] bool needs_correction(const Travel& travel);

/// A plot as the carriage must follow it. Strokes keep their numbers, but not their lengths: where
/// an axis reverses, its motor takes up the play while the pen stands still.
class Correction {
public:
    /// The plot must outlive the correction.
    Correction(const Plot& plot, const Machine& machine);

    /// A file that is sent as it is cannot be corrected.
    explicit Correction(const Job& job);

    [[nodiscard]] const Plot& plot() const { return corrected_ ? *corrected_ : holders_plot(); }

    /// Between positions in the drawing and in `plot()`. A take-up counts as not begun.
    [[nodiscard]] PlotPosition to_carriage(PlotPosition in_drawing) const;
    [[nodiscard]] PlotPosition to_drawing(PlotPosition of_carriage) const;

    /// To draw on from a position in the drawing, the carriage must come by way of this place, so
    /// that the play lies on the right side. Nothing, if there is no play.
    [[nodiscard]] std::optional<Point> run_up(PlotPosition in_drawing) const;

    [[nodiscard]] const Plot& drawing() const { return *drawing_; }

    /// Nothing, without a knife.
    [[nodiscard]] const std::optional<KnifePath>& knife() const { return knife_; }

private:
    /// The end of a piece of a stroke, within which neither axis reverses.
    struct Knot {
        double drawn = 0, driven = 0;  ///< Along the stroke, in the drawing and as corrected.
        Point slack;                   ///< How far the motors are ahead of what they move.
    };
    class Slides;

    [[nodiscard]] const Plot& holders_plot() const { return knife_ ? knife_->plot() : *drawing_; }
    void correct(const Machine& machine);
    [[nodiscard]] Path correct(const Path& stroke, const Affine& to_slides, Slides& slides);
    [[nodiscard]] PlotPosition convert(PlotPosition position, double Knot::*from,
                                       double Knot::*to) const;

    const Plot* drawing_;
    std::optional<KnifePath> knife_;
    std::optional<Plot> corrected_;
    std::vector<std::vector<Knot>> knots_;  ///< For each stroke, from its start.
    Point take_up_;
};

}  // namespace plotline::machines

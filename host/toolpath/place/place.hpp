// Puts a drawing on a sheet, and the sheet on a machine's bed.
#pragma once

#include <optional>
#include <string>

#include "common/base/error.hpp"
#include "common/machine/machine.hpp"
#include "host/model/plot.hpp"

namespace plotline::place {

inline constexpr Point usual_gap{5, 5};

/// Applied in this order: grid, mirror, rotate, scale, paper, fit or centre, the offsets.
struct Options {
    bool mirror = false;  ///< Swaps left and right.
    double rotate = 0;    ///< Degrees clockwise. Quarter turns turn the page too.
    double scale = 1;     ///< Scales the page too.
    std::optional<Point> paper;
    bool landscape = false;
    bool fit = false;
    double margin = 0;
    bool center = false;
    Point offset;        ///< Away from the machine's origin, across and along the bed.
    Point sheet_offset;  ///< The same for the sheet, which takes the drawing with it.

    /// The corner that page and paper share, in shares of their size: upper left, as in a viewer.
    Point anchor{0, 1};

    bool auto_rotate = true;  ///< `prepare` turns a page that fits only when it is turned.
    bool alone = false;       ///< `prepare` places by the chosen layers, not by the whole drawing.

    std::size_t columns = 1, rows = 1;  ///< `prepare` repeats the drawing so often on its page.
    std::optional<Point> gap = {};      ///< Between the repeats' lines, and sheets on a roll.

    bool tile = false;   ///< `prepare` cuts the page into sheets of `paper`, less the `margin`.
    double overlap = 0;  ///< The strip that two tiles both show.
    bool marks = false;  ///< Each tile gets marks by which to line it up with its neighbours.

    [[nodiscard]] bool repeats() const { return columns * rows > 1; }

    /// True if the drawing stays as it is.
    [[nodiscard]] bool changes_nothing() const;
};

/// How much larger `place` will make lines with these bounds on this page.
[[nodiscard]] double enlargement(const Box& page, const Box& ink, const Options& options);

/// From page to bed coordinates. The sheet comes to lie at `Travel::sheet_place()`.
[[nodiscard]] Plot place(Plot plot, const Options& options, const Travel& travel);

/// Throws InputError, with the options that would help, if the pen would leave the travel.
void check_travel(const Plot& plot, const Machine& machine, const std::string& name);

/// Ink beside a sheet that the user has named is an InputError; beside the page, a warning.
void check_sheet(const Plot& plot, const Options& options, const std::string& name,
                 Warnings& warnings);

}  // namespace plotline::place

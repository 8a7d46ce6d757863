// The first stages for a drawing: it is read, and its paint becomes the lines of the chosen pens.
#pragma once

#include <optional>

#include "plotline/prepare.hpp"

namespace plotline {

/// Lines on their page.
struct Traced {
    Plot plot;
    std::optional<Plot> whole;  ///< If `plot` is only some layers: what they are placed by.
};

/// A picture needs no machine, unless the user asks about one.
[[nodiscard]] bool is_only_a_picture(const Options& options, Mode mode);

/// Notes the drawing's pages, layers and warnings in `prepared`, whose machine is already chosen.
[[nodiscard]] Traced trace_drawing(Input input, const Options& options, const Config& config,
                                   Mode mode, Prepared& prepared);

/// The other pens stay where they are in the whole drawing.
void leave_out_pens(Traced& traced, const Options& options, Prepared& prepared);

}  // namespace plotline

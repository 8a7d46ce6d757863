// Placing as a value, so that it can be tried out, or found for one plot and given to another.
#pragma once

#include "host/toolpath/place/place.hpp"

namespace plotline::place {

struct Placement {
    Affine map;  ///< From the page to the bed.
    Box sheet;

    /// Where the plot's lines would lie on the bed.
    [[nodiscard]] Box bounds_of(const Plot& plot) const;

    void apply_to(Plot& plot) const;
};

[[nodiscard]] Placement placement_of(const Plot& plot, const Options& options,
                                     const Travel& travel);

/// True if the placement depends on the lines, and not on the page alone.
[[nodiscard]] inline bool follows_ink(const Options& options) {
    return options.fit || options.center;
}

/// A plot that takes up the room of one with these bounds.
[[nodiscard]] Plot stand_in(const Box& page, const Box& ink);

/// For a page that is already turned and scaled.
[[nodiscard]] Point sheet_size(Point page, const Options& options);

}  // namespace plotline::place

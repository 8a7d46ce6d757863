// Spreads a drawing over as many sheets as it needs.
#pragma once

#include <vector>

#include "host/toolpath/place/place.hpp"

namespace plotline::place {

inline constexpr std::size_t most_tiles = 1000;

struct Poster {
    std::vector<Plot> sheets;  ///< Those that have ink, in reading order, each on the bed.
    Point size;                ///< Of its lines, without the marks.
};

/// The tiles' edges follow from `whole`,
/// which is the drawing with all its layers, so that layers line up. Only if `within_reach` is each
/// tile kept to what the machine can draw. Throws UsageError.
[[nodiscard]] Poster tiled(Plot plot, const Plot& whole, const Options& options,
                           const Machine& machine, bool within_reach, Warnings& warnings);

}  // namespace plotline::place

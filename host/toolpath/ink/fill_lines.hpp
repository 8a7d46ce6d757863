// Lines that fill a region: parallel ones, and those down the middle of its narrow parts.
#pragma once

#include "host/toolpath/ink/region.hpp"

namespace plotline::ink {

struct Hatching {
    double angle = 0;  ///< In degrees.
    double spacing = 1;
    double pull_back = 0;  ///< How far short of the edge each line stops.
    double shortest = 0;   ///< A stroke shorter than this would look like a stray dot.
};

/// Neighbouring lines are joined into a zigzag where a short link stays inside the region. The
/// lines are counted from the origin, so those of two regions line up.
void hatch(const Region& region, const Hatching& hatching, std::vector<Path>& strokes);

/// Follows each part of `region` that is between `thinnest` and `widest` across.
void add_medial_lines(const Region& region, double thinnest, double widest,
                      std::vector<Path>& strokes);

}  // namespace plotline::ink

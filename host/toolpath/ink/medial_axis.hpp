// Lines down the middle of what is narrower than the pen.
#pragma once

#include "host/toolpath/ink/region.hpp"

namespace plotline::ink {

/// Follows each part of `region` that is between `thinnest` and `widest` across.
void add_medial_lines(const Region& region, double thinnest, double widest,
                      std::vector<Path>& strokes);

}  // namespace plotline::ink

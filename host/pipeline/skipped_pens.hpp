// Leaves some pens out of a plot.
#pragma once

#include <string>
#include <vector>

#include "common/base/error.hpp"
#include "host/model/plot.hpp"

namespace plotline {

/// Takes out the passes of the pens that `typed` gives by name or as #rrggbb, and returns them
/// without their strokes. Throws InputError if nothing would be left.
[[nodiscard]] std::vector<Pass> skip_pens(Plot& plot, const std::vector<std::string>& typed,
                                          Warnings& warnings);

}  // namespace plotline

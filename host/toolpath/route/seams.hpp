// Where the pen enters, and so leaves, a closed stroke.
#pragma once

#include "common/geometry/path.hpp"
#include "host/toolpath/route/costs.hpp"

namespace plotline::route {

struct Seam {
    std::size_t segment = 0;
    double t = 0;
};

[[nodiscard]] inline Point position(const Path& loop, const Seam& seam) {
    return point_at(loop.segments[seam.segment], seam.t);
}

/// The seam that is quickest between two places. A corner is worth a detour, because the pen
/// must slow down there anyway. Béziers are entered only at their ends.
[[nodiscard]] Seam quickest_seam(const Path& loop, Point before, Point after, const Costs& costs);

/// The seam that lies `share` of the way round, by length.
[[nodiscard]] Seam seam_at(const Path& loop, double share);

/// Makes the loop start and finish at the seam.
void start_at(Path& loop, const Seam& seam);

}  // namespace plotline::route

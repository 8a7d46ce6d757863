// Saves lifts by drawing some lines twice.
#pragma once

#include "host/toolpath/route/junctions.hpp"

namespace plotline::route {

/// Drawing doubled lines once can add lifts: a stroke that runs up and down each twig of a tree
/// falls apart. Wherever connected lines would be slower for it, this puts back those doubled
/// stretches that are quicker than the lift that they save. True if it put any back.
bool restore_doubles(Network& network, const Junctions& junctions);

/// Links loose ends by going again over up to `longest` of line, where that is quicker than a lift.
/// True if it linked any.
bool retrace(Network& network, const Junctions& junctions, double longest);

/// Cuts pieces where another ends on them, so that a retrace can turn off there.
void cut_at_branches(Network& network);

}  // namespace plotline::route

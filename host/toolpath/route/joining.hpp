// The steps that turn one pen's pieces of line into few, long strokes.
#pragma once

#include "host/toolpath/route/junctions.hpp"

namespace plotline::route {

// These two find ink that is given more than once, and mark all but one copy as `Piece::doubled`.
// Ink moves by no more than `Rules::same_line`, however many copies lie side by side.

/// Two lines that overlap become their union, and their overlap as a doubled piece.
void mark_doubled_lines(Pieces& pieces, const Rules& rules);

/// What runs along a curve is cut back to where it leaves that curve.
void mark_doubled_curves(Pieces& pieces, const Rules& rules);

/// Drawing doubled lines once can add lifts: a stroke that runs up and down each twig of a tree
/// falls apart. Wherever connected lines would be slower for it, this puts back those doubled
/// stretches that are quicker than the lift that they save. True if it put any back.
bool restore_doubles(Network& network, const Junctions& junctions);

/// Links loose ends by going again over up to `longest` of line, where that is quicker than a lift.
/// True if it linked any.
bool retrace(Network& network, const Junctions& junctions, double longest);

/// Cuts pieces where another ends on them, so that a retrace can turn off there.
void cut_at_branches(Network& network);

/// Links loose ends that lie within `Rules::gap` of each other, the nearest first.
void close_gaps(Network& network);

/// Makes each closed trail a detour of another trail that it crosses, or comes within
/// `Rules::gap` of.
void splice_loops(Network& network);

/// One simplified stroke for each trail, with lines across the gaps between its pieces.
[[nodiscard]] std::vector<Path> strokes_of(const Network& network);

}  // namespace plotline::route

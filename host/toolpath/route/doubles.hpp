// Finds ink that is given more than once, and marks all but one copy as `Piece::doubled`.
// Ink moves by no more than `Rules::same_line`, however many copies lie side by side.
#pragma once

#include "host/toolpath/route/pieces.hpp"
#include "host/toolpath/route/rules.hpp"

namespace plotline::route {

/// Two lines that overlap become their union, and their overlap as a doubled piece.
void mark_doubled_lines(Pieces& pieces, const Rules& rules);

/// What runs along a curve is cut back to where it leaves that curve.
void mark_doubled_curves(Pieces& pieces, const Rules& rules);

}  // namespace plotline::route

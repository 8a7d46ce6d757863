// Homing a NextDraw, which has one switch for its two axes.
#pragma once

#include "host/machines/ebb/board.hpp"

namespace plotline::machines::ebb {

/// Leaves the carriage in the upper left corner, with both motors on and the origin given up.
/// Throws Interrupted on any request or a press of the button.
void go_to_corner(Board& board, const Machine& machine, ProgressObserver& observer);

}  // namespace plotline::machines::ebb

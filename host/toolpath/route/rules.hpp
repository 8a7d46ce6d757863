// What routing may do to the strokes of one pen.
#pragma once

#include "host/toolpath/route/costs.hpp"

namespace plotline::route {

struct Rules {
    Costs costs;
    double tolerance = 0;   ///< How far ink may move in all.
    double same_line = 0;   ///< Lines this close are one line drawn twice.
    double same_point = 0;  ///< Ends this close meet.
    double gap = 0;         ///< The pen may stay down across this much.
    bool keep_direction = false;
    Box limit;  ///< Nothing may leave this.
};

}  // namespace plotline::route

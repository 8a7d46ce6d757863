// Local search for the order and directions that take the least time with the pen up.
#pragma once

#include <functional>
#include <span>

#include "host/toolpath/route/costs.hpp"
#include "host/toolpath/route/index.hpp"

namespace plotline::route {

/// The search is bounded by counts, never by the clock, so its result repeats.
struct SearchBudget {
    std::size_t kicks = 0;  ///< How often to disturb a tour that no move improves, and search on.

    /// A move must save this many seconds for each stroke that it shifts. Without that, a large
    /// tour spends its time on long reversals that gain next to nothing.
    double seconds_per_shift = 0;
};

/// `ends` has the start and finish of each stroke of a round trip, in its present order. Returns
/// the end at which to enter each stroke, in a better order that begins with end 0.
[[nodiscard]] std::vector<End> improve_tour(std::span<const Point> ends, const Rules& rules,
                                            const SearchBudget& budget,
                                            const std::function<void(double)>& progress);

}  // namespace plotline::route

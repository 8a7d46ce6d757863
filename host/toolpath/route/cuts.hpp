// Routing for a knife. A pen may draw a shape in parts, in any order, and run on across a small
// gap. A knife may not: a shape is loose once it is cut out, and a gap may be meant to hold it.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "common/base/error.hpp"
#include "host/model/plot.hpp"
#include "host/toolpath/route/order.hpp"

namespace plotline::route {

/// A cut has no width to hide a gap in, and following it with a blade takes up some tolerance.
[[nodiscard]] Rules for_knife(Rules rules);

/// Leaves each closed cut whole, and joins open ones only where their ends meet. Unless
/// `keep_overlaps`, repeats are dropped: of a whole closed cut, or of any part of an open one.
/// Returns the length of those.
double join_cuts(std::vector<Path>& cuts, const Rules& rules, bool keep_overlaps);

/// As `order`, but nothing comes after a cut that goes round it.
[[nodiscard]] std::vector<Path> order_cuts(std::vector<Path> cuts, const Rules& rules,
                                           const OrderOptions& options,
                                           const std::function<void(double)>& progress);

/// Says so if one pass cuts out a shape in which a later one still has work to do.
[[nodiscard]] std::optional<Warning> cut_out_too_soon(const Plot& plot);

}  // namespace plotline::route

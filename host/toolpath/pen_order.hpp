// Chooses which pen draws first.
#pragma once

#include <span>
#include <string_view>

#include "common/base/error.hpp"
#include "host/model/plot.hpp"

namespace plotline {

/// `order` is "drawing", "set", "light-to-dark", "dark-to-light", or a list with commas of pens,
/// colours and layers, which the other pens follow. Without one, it is that of the pen set if there
/// is a set. Each pen's passes come together, but none crosses a pause or a delay.
/// Throws UsageError for "set" without a set, and for a misspelt word.
void order_pens(Plot& plot, std::string_view order, std::span<const Pen> pen_set,
                Warnings& warnings);

}  // namespace plotline

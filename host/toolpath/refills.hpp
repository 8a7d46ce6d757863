// Stops for pens that run dry.
#pragma once

#include <functional>

#include "host/model/plot.hpp"

namespace plotline {

/// Splits passes so that no pen draws more than `reach` millimetres without a stop. The stop
/// comes between two strokes where that wastes little, and otherwise within one.
[[nodiscard]] Plot with_refills(Plot plot, double reach);

/// With a reach for each pen. One of zero never runs dry.
[[nodiscard]] Plot with_refills(Plot plot, const std::function<double(const Pen&)>& reach_of);

}  // namespace plotline

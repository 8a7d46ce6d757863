// The arithmetic of CSS: calc(), min(), max() and clamp().
#pragma once

#include "host/import/svg/values.hpp"

namespace plotline::svg {

/// Lengths count in user units and angles in degrees. Nothing unless `text` is one such function,
/// and comes to a finite number.
[[nodiscard]] std::optional<double> calculate(std::string_view text, const LengthContext& units,
                                              Axis axis);

}  // namespace plotline::svg

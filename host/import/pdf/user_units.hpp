// Pages of over five metres, and Illustrator's large canvas, are measured in units of several
// points. Poppler takes every unit for one point.
#pragma once

#include <string_view>
#include <vector>

namespace plotline::pdf {

/// The /UserUnit of each page that has one, in points and in no certain order.
[[nodiscard]] std::vector<double> user_units(std::string_view file);

}  // namespace plotline::pdf

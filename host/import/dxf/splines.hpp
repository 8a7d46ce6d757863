// Splines as paths: exact up to degree three and for arcs of ellipses, and otherwise very close.
#pragma once

#include <vector>

#include "host/import/dxf/painter.hpp"

namespace plotline::dxf {

struct Spline {
    int degree = 3;
    bool closed = false;
    std::vector<Vector3> controls;
    std::vector<double> knots;
    std::vector<double> weights;  ///< One for each control point, or none.

    /// These count only if there are no control points. A tangent may be zero.
    std::vector<Vector3> fit_points;
    Vector3 first_tangent, last_tangent;
};

/// Empty if the numbers make no spline. The work is counted for `painter`.
[[nodiscard]] Path path_of(const Spline& spline, const Projection& map, const Painter& painter);

}  // namespace plotline::dxf

// How the carriage's place on the bed becomes the positions of two motors.
#pragma once

#include "common/geometry/affine.hpp"
#include "common/machine/machine.hpp"

namespace plotline::stepping {

/// From bed millimetres to steps of the first motor (x) and the second (y), not yet rounded.
/// Under CoreXY the first motor turns by X + Y and the second by X - Y.
[[nodiscard]] Affine to_motors(const Machine& machine);

/// How many steps the busier motor makes while the carriage moves by `vector`.
[[nodiscard]] inline double steps_across(const Affine& to_motors, Point vector) {
    const Point steps = to_motors.vector(vector);
    return std::max(std::abs(steps.x), std::abs(steps.y));
}

}  // namespace plotline::stepping

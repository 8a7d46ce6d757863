#include "common/stepping/kinematics.hpp"

namespace plotline::stepping {

Affine to_motors(const Machine& machine) {
    constexpr Affine crossed_belts{1, 1, 1, -1, 0, 0};
    const Point scale = machine.motors.steps_per_mm;
    const Affine axes = Affine::scaling(scale.x, scale.y) * machine.travel.to_device();
    return machine.motors.kinematics == Kinematics::corexy ? crossed_belts * axes : axes;
}

}  // namespace plotline::stepping

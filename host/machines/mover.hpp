// Carries out a routine on anything that moves a pen: a driver, a file's writer, an estimate.
#pragma once

#include "common/machine/machine.hpp"

namespace plotline::machines {

/// Each call that can be stopped returns false if it was.
class Mover {
public:
    virtual ~Mover() = default;

    /// Takes the pen to this machine's `pen.up`, and travels at its speed from then on.
    virtual void carry_as(const Machine& machine) = 0;

    virtual bool move_to(Point place) = 0;
    virtual bool dwell(double seconds) = 0;

    /// Runs the routine's G-code, and takes the pen back to the height at which it is carried.
    virtual bool run_code(const Routine& routine) = 0;
};

/// Unless it is stopped, it ends with the pen at the machine's `pen.up`.
bool perform(const Routine& routine, const Machine& machine, Mover& mover);

/// False if going from one to the other changes nothing.
[[nodiscard]] bool moves_otherwise(const Machine& first, const Machine& second);

/// The same for the height at which the pen is carried.
[[nodiscard]] bool lifts_otherwise(const Machine& first, const Machine& second);

}  // namespace plotline::machines

// Takes a job through a driver from any checkpoint to its end: sheets, pens and pauses.
#pragma once

#include "host/machines/driver.hpp"

namespace plotline::job {

/// Wakes the machine, and makes its count true. Throws Interrupted if homing is stopped.
void establish_position(machines::Driver& driver, PositionSource source,
                        machines::ProgressObserver& observer);

/// The driver is already connected. After a fault the pen is lifted if it can be, and the
/// DeviceError goes on to the caller.
Outcome run(machines::Driver& driver, const Job& job, Checkpoint from, PositionSource source,
            Operator& user);

}  // namespace plotline::job

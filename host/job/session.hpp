// Takes a job through a driver from any checkpoint to its end: pens, pauses and parking.
#pragma once

#include <string>
#include <vector>

#include "host/model/job.hpp"

namespace plotline::job {

/// Why the machine is waiting, at rest with its pen up.
struct Wait {
    /// `profile` is a stop in the profile's own code, which has left the pen where it likes.
    enum class Reason { paused, pen_change, layer, refill, profile };

    Reason reason = Reason::paused;
    std::string message;
};

struct Answer {
    enum class Kind { none_yet, proceed, stop };

    Kind kind = Kind::none_yet;

    /// The job's machine with other speeds or pen heights: see `adjusted`.
    std::optional<Machine> machine;
};

/// The person in charge, at a terminal or a browser. No call may block.
class Operator {
public:
    virtual ~Operator() = default;

    virtual void reached(const Checkpoint& checkpoint) = 0;
    [[nodiscard]] virtual Request request() = 0;

    /// A wait begins, which meets any request to pause. `answer` is asked until it ends.
    virtual void waiting(const Wait& wait) = 0;
    [[nodiscard]] virtual Answer answer() = 0;

    /// The wait has ended, by an answer or by the machine's button.
    virtual void proceeding() {}

    virtual void warn(const Warning& /*warning*/) {}
};

/// How the machine learns where its carriage is, before it moves.
enum class PositionSource {
    controller,  ///< Its own count is right.
    at_origin,   ///< The carriage stands at the origin.
    homing,
};

/// Wakes the machine, and makes its count true. Throws Interrupted if homing is stopped.
void establish_position(machines::Driver& driver, PositionSource source,
                        machines::ProgressObserver& observer);

enum class Outcome { finished, stopped };

/// The driver is already connected. After a fault the pen is lifted if it can be, and the
/// DeviceError goes on to the caller.
Outcome run(machines::Driver& driver, const Job& job, Checkpoint from, PositionSource source,
            Operator& user);

/// The machine with changes that are safe in mid-plot: "KEY=VALUE" for speeds and pen settings.
/// Throws UsageError for any other key.
[[nodiscard]] Machine adjusted(const Machine& machine, const std::vector<std::string>& changes);

/// Such as: red (#ff0000), for layer "Sky".
[[nodiscard]] std::string describe_pen(const Pass& pass);

}  // namespace plotline::job

// A plot that is ready for one machine, and how far it has got.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "common/machine/machine.hpp"
#include "host/model/plot.hpp"

namespace plotline {

/// A file in the machine's own language, already checked against the machine.
struct Program {
    std::string bytes;

    friend bool operator==(const Program&, const Program&) = default;
};

struct Job {
    std::string name;
    Machine machine;
    Plot plot;

    /// The user's own file, if it is sent as it is. `plot` is then what it draws.
    std::optional<Program> program;
};

/// Moves that the controller has been sent, and may draw with no host there to see it.
struct QueuedMoves {
    PlotPosition end;
    bool will_run = true;  ///< False once the queue may have been dropped, or bytes lost.
    std::optional<std::uint32_t> odometer;  ///< At `end`, if the controller has one.

    friend bool operator==(const QueuedMoves&, const QueuedMoves&) = default;
};

/// All that must be remembered to go on with a job.
struct Checkpoint {
    PlotPosition ink_end;  ///< Counts the strokes of all passes.

    /// Passes before this one need no further word with the user about their pen.
    std::size_t passes_announced = 0;

    /// The carriage was left standing at the origin.
    bool parked = false;

    /// Nothing if the machine was at rest, and `mark` is exact.
    std::optional<QueuedMoves> queued;

    friend bool operator==(const Checkpoint&, const Checkpoint&) = default;
};

}  // namespace plotline

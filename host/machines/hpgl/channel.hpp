// Gets HP-GL to a plotter no faster than it can take it, and learns how far it has come.
#pragma once

#include <memory>

#include "host/machines/hpgl/batches.hpp"

namespace plotline::machines::hpgl {

/// Thrown out of a wait when the observer wants to stop at once, or to pause a plotter that
/// its own panel has stopped, and that so will never finish its batches.
struct CutShort {};

class Channel {
public:
    virtual ~Channel() = default;

    /// As Driver::connect.
    virtual DeviceInfo connect(ProgressObserver& observer) = 0;

    /// Sends instructions that take no time, and waits until they are obeyed.
    virtual void set_up(const std::string& instructions) = 0;

    /// What the plotter itself can reach, in plotter units, if it will tell.
    [[nodiscard]] virtual std::optional<Box> limits() = 0;

    /// Sends a batch, and returns once the plotter has read the one before it, without an error.
    virtual void submit(const Batch& batch, ProgressObserver& observer) = 0;

    /// Lifts the pen and waits for the true end of motion, which must be where `state` says.
    virtual void settle(const PlotterState& state, ProgressObserver& observer) = 0;

    /// Drops what is waiting, lifts the pen, and corrects the state's position.
    virtual void abort(PlotterState& state) = 0;
};

/// For a plotter that answers queries.
[[nodiscard]] std::unique_ptr<Channel> make_polled_channel(Link& link, const Machine& machine);

/// For a cutter that does not: it is paced by the clock and by its handshake.
[[nodiscard]] std::unique_ptr<Channel> make_timed_channel(Link& link, const Machine& machine);

}  // namespace plotline::machines::hpgl

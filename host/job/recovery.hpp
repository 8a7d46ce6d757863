// The decisions that come before a job starts, or a stopped one goes on.
#pragma once

#include <optional>

#include "host/job/session.hpp"
#include "host/machines/correction.hpp"

namespace plotline::job {

/// One sheet as the carriage must follow it. The job must outlive the result.
[[nodiscard]] machines::Correction correction_of(const Job& job, std::size_t sheet);

/// For a new plot: a machine with switches homes, and any other starts from its own position.
[[nodiscard]] PositionSource position_source_to_start(const Machine& machine);

[[nodiscard]] bool starts_away_from_origin(const Machine& machine, Point position);

/// Moves the mark on to where the carriage stands, if the controller's position can be trusted and
/// lies among the moves that it had queued. In doubt the mark is early, so ink is never left out.
[[nodiscard]] Checkpoint caught_up(const Job& job, Checkpoint from, const DeviceInfo& device);

/// Nothing, if only the user can help, by putting the carriage at the origin.
[[nodiscard]] std::optional<PositionSource> position_source_to_resume(const Job& job,
                                                                      const Checkpoint& from,
                                                                      const DeviceInfo& device);

/// Goes back over `distance` millimetres of ink, but never into another pen's lines.
[[nodiscard]] Checkpoint rewound(const Plot& plot, Checkpoint from, double distance);

}  // namespace plotline::job

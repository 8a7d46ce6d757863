// The decisions that come before a job starts, or a stopped one goes on.
#pragma once

#include <optional>

#include "host/job/session.hpp"

namespace plotline::job {

/// For a new plot: a machine with switches homes, and any other starts from its own count.
[[nodiscard]] PositionSource position_source_to_start(const Machine& machine);

/// True if a new plot would start from a count that is away from the origin. No controller notices
/// a push by hand, so the user should be told.
[[nodiscard]] bool starts_away_from_origin(const Machine& machine, const DeviceInfo& device);

/// Nothing, if only the user can help, by putting the carriage at the origin.
[[nodiscard]] std::optional<PositionSource> position_source_to_resume(const Job& job,
                                                                      const Checkpoint& from,
                                                                      const DeviceInfo& device);

/// For when `bearings_to_resume` says `at_origin`, which rests on the journal alone.
inline constexpr const char* assumed_parked =
    "the plotter has lost its count; its carriage is taken to be still parked at the origin";

/// What the user must do then, such as "put the carriage at the origin".
[[nodiscard]] std::string how_to_find_origin(const Machine& machine);

/// Goes back over `distance` millimetres of ink, but never into another pen's lines.
[[nodiscard]] Checkpoint rewound(const Plot& plot, Checkpoint from, double distance);

}  // namespace plotline::job

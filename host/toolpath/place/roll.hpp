// Lays sheets one after another on a roll, which is the longer axis of a machine's travel.
#pragma once

#include "host/model/job.hpp"

namespace plotline::place {

/// All of a job's sheets, with their copies, as one plot that finishes each before it moves on.
/// `gap` is across and along the bed.
[[nodiscard]] Plot along_roll(const Job& job, Point gap);

}  // namespace plotline::place

// What a person does about the pens before a plot starts or goes on.
#pragma once

#include <optional>
#include <string>

#include "host/model/job.hpp"

namespace plotline::job {

/// A sentence for a machine that fetches its own pens. Nothing if the pen is put in by hand.
[[nodiscard]] std::optional<std::string> rack_task(const Job& job, const Checkpoint& from = {});

}  // namespace plotline::job

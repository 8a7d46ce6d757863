// The one place in the host that knows every family's driver.
#pragma once

#include <memory>

#include "host/model/job.hpp"

namespace plotline::machines {

[[nodiscard]] std::unique_ptr<machines::Driver> make_driver(Link& link, const Machine& machine);

/// How long the machine will take, by its own way of moving.
[[nodiscard]] Timeline timeline(const Plot& plot, const Machine& machine);

/// The same, at the file's own speeds if the job is one.
[[nodiscard]] Timeline timeline(const Job& job);

/// The seconds that it takes to lower the pen and lift it again.
[[nodiscard]] double pen_cycle(const Machine& machine);

}  // namespace plotline::machines

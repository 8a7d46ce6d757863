// The part of `prepare` that makes sheets, which `prepare_queue` joins into a job.
#pragma once

#include <vector>

#include "plotline/prepare.hpp"

namespace plotline {

/// One page of a file: a job of one sheet for each of its tiles, routed but not yet timed.
[[nodiscard]] std::vector<Prepared> prepare_page(Input input, const Options& options, Mode mode,
                                                 const Config& config);

}  // namespace plotline

// Forwards the names of the first release.
#pragma once

#include "host/drive/driver.hpp"

namespace plotline::job {
using plotline::Checkpoint;
using plotline::Job;
using plotline::StrokeIndex;
}  // namespace plotline::job

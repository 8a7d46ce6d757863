// Forwards the names of the first release.
#pragma once

#include "common/base/error.hpp"
#include "host/model/job.hpp"

namespace plotline::drive {
using plotline::Program;
}  // namespace plotline::drive

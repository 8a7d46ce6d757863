// Forwards the names of the first release.
#pragma once

#include "host/pipeline/prepare.hpp"
#include "plotline/output.hpp"

namespace plotline::pipeline {
using plotline::split_by_pen;
using plotline::write_output;
}  // namespace plotline::pipeline

// Forwards the names of the first release.
#pragma once

#include "host/job/job.hpp"
#include "host/pipeline/config.hpp"
#include "host/pipeline/formats.hpp"
#include "host/pipeline/options.hpp"
#include "plotline/prepare.hpp"

namespace plotline::pipeline {
using plotline::Input;
using plotline::largest_input;
using plotline::LayerUse;
using plotline::prepare;
using plotline::Prepared;
using plotline::read_input;
using Purpose = Mode;
}  // namespace plotline::pipeline

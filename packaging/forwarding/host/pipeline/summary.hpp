// Forwards the names of the first release.
#pragma once

#include "host/pipeline/prepare.hpp"
#include "plotline/json.hpp"
#include "plotline/output.hpp"

namespace plotline::pipeline {
using plotline::bounds_on_sheet;
using plotline::describe;
using plotline::describe_layers;
using plotline::rounded;
using plotline::to_json;
}  // namespace plotline::pipeline

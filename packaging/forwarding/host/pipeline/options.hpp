// Forwards the names of the first release.
#pragma once

#include "plotline/options.hpp"

namespace plotline::pipeline {
using plotline::option_specs;
using plotline::Options;
using plotline::OptionSpec;
using plotline::parse_length_pair;
using plotline::set_option;
}  // namespace plotline::pipeline

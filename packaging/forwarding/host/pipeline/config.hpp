// Forwards the names of the first release.
#pragma once

#include "plotline/config.hpp"

namespace plotline::pipeline {
using plotline::Config;
using plotline::config_version;
using plotline::load_config;
using plotline::parse_config;
}  // namespace plotline::pipeline

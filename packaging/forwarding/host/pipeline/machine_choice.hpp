// Forwards the names of the first release.
#pragma once

#include "host/pipeline/prepare.hpp"

namespace plotline::pipeline {
using plotline::choose_machine;
using plotline::named_machine;
}  // namespace plotline::pipeline

// Forwards the names of the first release.
#pragma once

#include "host/pipeline/prepare.hpp"

namespace plotline {
void read_program(const Input&, Format, const Options&, const Config&, Mode, Prepared&);
}  // namespace plotline

namespace plotline::pipeline {
using plotline::read_program;
}  // namespace plotline::pipeline

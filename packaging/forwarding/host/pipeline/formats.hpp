// Forwards the names of the first release.
#pragma once

#include "plotline/formats.hpp"

namespace plotline::pipeline {
using plotline::Format;
using plotline::format_named;
using plotline::input_format;
using plotline::is_picture;
using plotline::name_of;
using plotline::speaks;
using plotline::usual_machine;
}  // namespace plotline::pipeline

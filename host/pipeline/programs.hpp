// Input that is already a machine's commands: G-code, HP-GL and `.steps` files.
#pragma once

#include "plotline/prepare.hpp"

namespace plotline {

/// Sets the job's machine and plot. Sets its program too if the file can be sent as it is: the
/// machine speaks its language, and nothing asks for the drawing to be changed.
void read_program(const Input& input, Format format, const Options& options, const Config& config,
                  Mode mode, Prepared& prepared);

}  // namespace plotline

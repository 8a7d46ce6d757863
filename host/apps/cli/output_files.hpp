// Which files `convert` writes, and what it calls them.
#pragma once

#include <functional>
#include <string>

#include "host/apps/cli/arguments.hpp"
#include "plotline/prepare.hpp"

namespace plotline::cli {

/// Throws UsageError if writing there would destroy an input.
void check_is_no_input(const Arguments& arguments, const std::string& output);

/// Calls `write` once; or for each sheet, as in "poster-2-row-1-column-2.gcode"; and with --split
/// for each pen, as in "poster-2-red.gcode".
void for_each_output(const Arguments& arguments, const Prepared& prepared, Format format,
                     const std::function<void(const std::string& path, const Prepared&)>& write);

}  // namespace plotline::cli

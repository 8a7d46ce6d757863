// Describes a prepared job, and writes it as a file of any format.
#pragma once

#include <iosfwd>
#include <vector>

#include "plotline/prepare.hpp"

namespace plotline {

/// A few lines: size, pens, lengths and time. Warnings are not among them.
[[nodiscard]] std::string describe(const Prepared& prepared);

/// One line for each layer of the file.
[[nodiscard]] std::string describe_layers(const Prepared& prepared);

/// The job's machine must speak the format, unless that is a picture, which can show the travel.
void write_output(std::ostream& out, const Prepared& prepared, Format format,
                  bool show_travel = false);

/// One job for each pen, in the order of first use.
[[nodiscard]] std::vector<Prepared> split_by_pen(const Prepared& prepared);

}  // namespace plotline

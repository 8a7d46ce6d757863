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
/// A picture of several sheets shows their layout. Any other file needs `fits_one_file`.
void write_output(std::ostream& out, const Prepared& prepared, Format format,
                  bool show_travel = false);

/// False if each sheet needs a file of commands of its own.
[[nodiscard]] bool fits_one_file(const Job& job);

/// One job for each distinct sheet, with all its copies.
[[nodiscard]] std::vector<Prepared> split_by_sheet(const Prepared& prepared);

struct SheetInLayout {
    Affine map;  ///< From the bed.
    Box frame;
};

/// For each distinct sheet: a poster's tiles put together, or else the sheets side by side.
[[nodiscard]] std::vector<SheetInLayout> layout_of(const Job& job);

/// One job for each pen of the first sheet, in the order of first use.
[[nodiscard]] std::vector<Prepared> split_by_pen(const Prepared& prepared);

}  // namespace plotline

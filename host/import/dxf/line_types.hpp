// Dashes as CAD programs lay them out.
#pragma once

#include <span>
#include <vector>

#include "host/model/drawing.hpp"

namespace plotline::dxf {

/// The dashes of a line type, or of a hatch's line.
struct DashPattern {
    DashPattern() = default;

    /// In the file, a length above zero is a dash, one below it a gap, and zero is a dot.
    DashPattern(std::span<const double> lengths, double scale);

    [[nodiscard]] bool is_solid() const { return !style.has_gaps(); }

    /// About how many dashes lie along this length.
    [[nodiscard]] double count_in(double length) const;

    LineStyle style{.cap = LineStyle::Cap::round};
    double period = 0;
};

/// An open curve starts and ends with a dash, and is solid if the pattern does not fit into it. On
/// a loop, the pattern is stretched to come round evenly.
void add_dashes(Contour curve, const DashPattern& pattern, std::vector<Contour>& dashes);

}  // namespace plotline::dxf

// Reads a G-code file, whichever program wrote it, as a drawing.
#pragma once

#include <string_view>

#include "common/base/error.hpp"
#include "common/machine/machine.hpp"
#include "host/model/plot.hpp"

namespace plotline::read {

/// The plot is in bed coordinates, on a sheet as large as the bed, with its strokes in the file's
/// order. A G-code machine takes the file's coordinates as its own; for any other X is right and
/// Y is up. Each stop or tool change begins a pass. A note says how the file lifts its pen.
/// Throws InputError, naming the line.
[[nodiscard]] Plot gcode(std::string_view bytes, const std::string& name, const Machine& machine,
                         Warnings& warnings);

}  // namespace plotline::read

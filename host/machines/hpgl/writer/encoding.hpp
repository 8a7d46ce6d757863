// The little of HP-GL that plotline speaks, in files and on the line: absolute PU and PD in whole
// plotter units, one instruction to a line, which even the simplest cutter takes.
#pragma once

#include <optional>
#include <string>

#include "common/geometry/path.hpp"
#include "common/machine/machine.hpp"

namespace plotline::machines::hpgl {

/// Some cutters read a whole line before they move, into a small buffer.
inline constexpr int most_points_in_a_line = 8;

struct PlotterPoint {
    int x = 0;
    int y = 0;

    [[nodiscard]] constexpr Point exact() const { return {1.0 * x, 1.0 * y}; }

    friend constexpr bool operator==(PlotterPoint, PlotterPoint) = default;
};

/// From bed coordinates to plotter units.
[[nodiscard]] Affine to_plotter_units(const Machine& machine);

[[nodiscard]] PlotterPoint nearest_plotter_point(Point in_plotter_units);

/// Appends "MNx,y;" and a line end.
void append_move(std::string& text, std::string_view mnemonic, PlotterPoint to);

/// Adds one more point to the move that `text` ends with.
void extend_move(std::string& text, PlotterPoint to);

/// Appends the travel to a stroke, and the stroke, flattened within `tolerance` millimetres.
void append_stroke(std::string& text, const Path& stroke, const Affine& to_units, double tolerance);

/// The drawing speed in mm/s as VS gives it, if the profile asks for less than full speed.
[[nodiscard]] std::optional<double> slowed_speed(const Machine& machine);

/// The VS and the PS that the profile calls for. Each may be empty.
[[nodiscard]] std::string speed_instruction(const Machine& machine);
[[nodiscard]] std::string sheet_instruction(const Machine& machine);

}  // namespace plotline::machines::hpgl

// GRBL, its relatives and Marlin, which all take G-code, and files of it.
#pragma once

#include "host/machines/family.hpp"
#include "host/machines/setup_support.hpp"

namespace plotline::machines::gcode {

extern const FamilyDescriptor grbl_descriptor, marlin_descriptor;
extern const SetupSupport grbl_setup_support, marlin_setup_support;
extern const Language language;

namespace grbl {
[[nodiscard]] std::unique_ptr<Driver> make_driver(Link& link, const Machine& machine);
[[nodiscard]] std::optional<FoundController> probe_controller(Probe& probe);
}  // namespace grbl
namespace marlin {
[[nodiscard]] std::unique_ptr<Driver> make_driver(Link& link, const Machine& machine);
[[nodiscard]] std::optional<FoundController> probe_controller(Probe& probe);
}  // namespace marlin

[[nodiscard]] Timeline estimate(const Plot& plot, const Machine& machine);

/// Of a program from check_program(), at its own feeds. Strokes are counted as read_plot() does.
[[nodiscard]] Timeline estimate(const Program& program, const Machine& machine);

/// The plot is in bed coordinates, on a sheet as large as the bed, with its strokes in the file's
/// order. A G-code machine takes the file's coordinates as its own; for any other X is right and
/// Y is up. Each stop or tool change begins a pass. A note says how the file lifts its pen,
/// unless that is known: `stated_lift` is the value of --file-lift. Throws InputError, naming the
/// line.
[[nodiscard]] Plot read_plot(std::string_view bytes, const std::string& name,
                             const Machine& machine, Warnings& warnings,
                             std::string_view stated_lift = {});

/// Throws InputError, naming the line, for a move beyond the travel, pen up or down, and for a
/// command that the firmware would reject. Returns nothing, with a note, if this machine's
/// pen would not draw just what the file means: it can then only be plotted as a drawing.
/// What the program draws is read_plot() of the same bytes, unmoved and unsorted.
[[nodiscard]] std::optional<Program> check_program(std::string_view bytes, const std::string& name,
                                                   const Machine& machine, Warnings& warnings,
                                                   std::string_view stated_lift = {});

/// With as much of the pen's name for {pen} as is safe to send.
[[nodiscard]] GcodeSettings::Code naming_pen(GcodeSettings::Code code, const Pen& pen);

/// For a GRBL or Marlin machine. Curves are cut to within a fifth of `tolerance`. The file starts
/// and ends with the pen up, and waits at the origin wherever the plot stops for its user.
void write_plot(std::ostream& out, const Plot& plot, const Machine& machine, double tolerance);

/// Between sheets it runs `paper.feed`, dwells for the job's delay, or else waits as for a pen.
void write_sheets(std::ostream& out, const Job& job, double tolerance);

}  // namespace plotline::machines::gcode

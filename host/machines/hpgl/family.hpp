// HP-GL plotters and cutters on RS-232, and HP-GL and HP-GL/2 files.
#pragma once

#include "host/machines/family.hpp"

namespace plotline::machines::hpgl {

extern const FamilyDescriptor descriptor;
extern const SetupSupport setup_support;
extern const Language language;

[[nodiscard]] std::unique_ptr<Driver> make_driver(Link& link, const Machine& machine);

/// Counts the time on the serial line too, which often sets the pace at 9600 baud.
[[nodiscard]] Timeline estimate(const Plot& plot, const Machine& machine);

/// For a program from read_program().
[[nodiscard]] Timeline estimate(const Program& program, const Machine& machine);

/// By the first instructions.
[[nodiscard]] bool is_hpgl(std::string_view bytes);

/// As a drawing on the machine's bed, with a pass for each change of pen. An HP-GL machine takes
/// the coordinates as its own; for any other X runs right and Y up, at 40 units a millimetre.
/// `name` is for messages.
[[nodiscard]] Plot read_plot(std::string_view bytes, const std::string& name,
                             const Machine& machine, Warnings& warnings, Pages* pages = nullptr);

struct CheckedProgram {
    Plot plot;                       ///< The program's strokes, one for one.
    std::optional<Program> program;  ///< Nothing if the whole plot is out of reach.
};

/// For an HP-GL machine. What leaves its travel is clipped, with a warning. Speeds, and the shapes
/// of letters, are left to the plotter.
///
/// The program means what the file does, but can be begun at any line. Each is an absolute PU or
/// PD, a setting, or a few letters of a label between two PUs.
[[nodiscard]] CheckedProgram read_program(std::string_view bytes, const std::string& name,
                                          const Machine& machine, Warnings& warnings,
                                          Pages* pages = nullptr);

/// Curves become chords within a fifth of `tolerance`. Pens take the machine's slots in order of
/// first use, and start again at slot 1 when those run out.
void write_plot(std::ostream& out, const Plot& plot, const Machine& machine, double tolerance);

/// With the profile's `paper.feed` between them.
void write_sheets(std::ostream& out, const Job& job, double tolerance);

}  // namespace plotline::machines::hpgl

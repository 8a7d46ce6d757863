// Reads other tools' HP-GL and HP-GL/2 files.
#pragma once

#include <string_view>

#include "common/base/error.hpp"
#include "host/model/job.hpp"

namespace plotline::read {

/// As a drawing on the machine's bed, with a pass for each change of pen. An HP-GL machine takes
/// the coordinates as its own; for any other X runs right and Y up, at 40 units a millimetre.
/// `name` is for messages.
[[nodiscard]] Plot hpgl(std::string_view bytes, const std::string& name, const Machine& machine,
                        Warnings& warnings);

struct HpglProgram {
    Plot plot;  ///< The program's strokes, one for one.
    Program program;
};

/// For an HP-GL machine. Throws InputError if the file leaves its travel. Labels, line types and
/// speeds, which a drawing cannot hold, are left to the plotter.
///
/// The program means what the file does, but can be begun at any line. Each is an absolute PU or
/// PD, a setting, or a few letters of a label between two PUs.
[[nodiscard]] HpglProgram hpgl_program(std::string_view bytes, const std::string& name,
                                       const Machine& machine, Warnings& warnings);

}  // namespace plotline::read

#include "host/machines/hpgl/family.hpp"

#include <algorithm>
#include <ostream>

#include "host/machines/hpgl/writer/encoding.hpp"

namespace plotline::machines::hpgl {

void write_plot(std::ostream& out, const Plot& plot, const Machine& machine, double tolerance) {
    constexpr double share_of_tolerance = 0.2;
    const Affine to_units = to_plotter_units(machine);
    const std::vector<Slot> slots = slots_of(plot, machine.pen.slots);

    out << "IN;\n" << sheet_instruction(machine) << speed_instruction(machine);
    std::string text;
    for (std::size_t i = 0; i < slots.size(); ++i) {
        out << "SP" << std::to_string(slots[i].number) << ";\n";
        for (const Path& stroke : plot.passes[i].strokes) {
            text.clear();
            append_stroke(text, stroke, to_units, tolerance * share_of_tolerance);
            out << text;
        }
        out << "PU;\n";
    }
    out << "PU0,0;\nSP0;\n";
}

}  // namespace plotline::machines::hpgl

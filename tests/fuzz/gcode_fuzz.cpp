// Any bytes as a G-code file: read as a drawing, checked, and cut into what would be sent.
#include <cstdint>
#include <cstdlib>

#include "common/machine/profile.hpp"
#include "host/machines/gcode/family.hpp"
#include "host/machines/gcode/file_source.hpp"

namespace {

using namespace plotline;

void check_gcode_file(std::string_view bytes, const Machine& machine) {
    Warnings warnings;
    const Plot plot = machines::gcode::read_plot(bytes, "fuzz", machine, warnings);
    if (!std::isfinite(draw_length(plot)) || !std::isfinite(norm(bounds(plot).size()))) {
        std::abort();
    }
    const auto program = machines::gcode::check_program(bytes, "fuzz", machine, warnings);
    if (!program) return;

    // What is sent stays on the bed, and counts the same strokes as the drawing.
    const Box reach = machine.travel.to_device()(machine.travel.bed()).grown(0.01);
    const machines::gcode::PenLevels lift =
        machines::gcode::lift_of_program(program->bytes, machine);
    machines::gcode::FileSource source(program->bytes, lift, machine, {}, {}, false);
    for (Point here;; source.go_on(here)) {
        while (const machines::gcode::Command* command = source.next()) {
            here = command->move.to;
            if (!reach.contains(here)) std::abort();
        }
        if (source.reason() == machines::gcode::FileSource::Break::end) break;
    }
    if (source.ink_end().stroke != stroke_count(plot)) std::abort();
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const std::array machines{load_machine("grbl-z"), load_machine("marlin")};
    for (const Machine& machine : machines) {
        try {
            check_gcode_file({reinterpret_cast<const char*>(data), size}, machine);
        } catch (const Error&) {
        }
    }
    return 0;
}

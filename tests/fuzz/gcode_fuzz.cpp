// Any bytes as a G-code file: read as a drawing, checked, and cut into what would be sent.
#include <cstdint>
#include <cstdlib>

#include "common/machine/profile.hpp"
#include "host/machines/gcode/file_script.hpp"
#include "host/machines/gcode/program.hpp"
#include "host/machines/gcode/reader/gcode.hpp"

namespace {

using namespace plotline;

void check_gcode_file(std::string_view bytes, const Machine& machine) {
    Warnings warnings;
    const Plot plot = read::gcode(bytes, "fuzz", machine, warnings);
    if (!std::isfinite(draw_length(plot)) || !std::isfinite(norm(bounds(plot).size()))) {
        std::abort();
    }
    const auto program = machines::check_gcode(bytes, "fuzz", machine, warnings);
    if (!program) return;

    // What is sent stays on the bed, and counts the same strokes as the drawing.
    const Box reach = machine.travel.to_device()(machine.travel.bed()).grown(0.01);
    const read::GcodeLift lift = read::find_lift({program->bytes, "fuzz", machine}, machine);
    machines::gcode::FileScript script(program->bytes, lift, machine, {}, {}, false);
    for (Point here;; script.go_on(here)) {
        while (const machines::gcode::Order* order = script.next()) {
            here = order->move.to;
            if (!reach.contains(here)) std::abort();
        }
        if (script.reason() == machines::gcode::FileScript::Break::end) break;
    }
    if (script.ink_end().stroke != stroke_count(plot)) std::abort();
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

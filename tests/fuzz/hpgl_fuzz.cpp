// Whatever an HP-GL file holds, its ink is finite, and its program has the same strokes.
#include <cstdlib>

#include "common/machine/profile.hpp"
#include "host/machines/hpgl/family.hpp"
#include "host/machines/hpgl/program.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace plotline;
    static const Machine machine = load_machine("hp7475a");
    const std::string_view bytes(reinterpret_cast<const char*>(data), size);
    (void)machines::hpgl::is_hpgl(bytes);
    Warnings warnings;
    try {
        if (!std::isfinite(
                draw_length(machines::hpgl::read_plot(bytes, "fuzz", machine, warnings)))) {
            std::abort();
        }
        const auto [plot, program] = machines::hpgl::read_program(bytes, "fuzz", machine, warnings);
        if (!program) return 0;
        const machines::hpgl::ParsedProgram parsed =
            machines::hpgl::parse_program(*program, machine);
        if (parsed.strokes.size() != stroke_count(plot)) std::abort();
        if (!machine.travel.bed().grown(0.001).contains(bounds(parsed.strokes))) std::abort();
    } catch (const Error&) {
        return 0;
    }
    return 0;
}

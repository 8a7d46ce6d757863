// Whatever a device says, the GRBL driver ends, and its positions never go backwards.
#include <array>
#include <cstdlib>

#include "common/base/text.hpp"
#include "common/machine/profile.hpp"
#include "host/machines/gcode/family.hpp"
#include "host/machines/gcode/grbl/axes.hpp"
#include "tests/fuzz/recital.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace plotline;
    static const std::array machines{load_machine("grbl-z"),
                                     load_machine("fluidnc", {"travel.homing=true"})};
    for (const Machine& machine : machines) {
        test::Recital plotter(data, size);
        plotter.play_to(*machines::gcode::grbl::make_driver(plotter, machine));
    }

    // A whole connection seldom gets as far as these.
    const std::string text(data, data + size);
    std::vector<std::string> lines;
    for (const std::string_view line : split(text, '\n')) {
        lines.emplace_back(line);
        (void)machines::gcode::grbl::parse_g92(line);
        (void)machines::gcode::grbl::parse_logged_error(line);
    }
    const auto axis = machines::gcode::grbl::axis_from_config(lines);
    if (axis && axis->low > axis->high) std::abort();
    return 0;
}

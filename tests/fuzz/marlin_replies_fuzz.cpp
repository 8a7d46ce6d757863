// Whatever a device says, the Marlin driver ends, and its positions never go backwards.
#include "common/machine/profile.hpp"
#include "host/machines/gcode/family.hpp"
#include "tests/fuzz/recital.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace plotline;
    static const Machine machine = load_machine("marlin");
    test::Recital plotter(data, size);
    plotter.play_to(*machines::gcode::marlin::make_driver(plotter, machine));
    return 0;
}

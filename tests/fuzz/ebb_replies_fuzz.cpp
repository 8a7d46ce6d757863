// Whatever a device says, the EBB driver ends, and its positions never go backwards.
#include "common/machine/profile.hpp"
#include "host/machines/ebb/family.hpp"
#include "tests/fuzz/recital.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace plotline;
    static const Machine machine = load_machine("axidraw-v3");
    test::Recital plotter(data, size);
    plotter.play_to(*machines::ebb::make_driver(plotter, machine));
    return 0;
}

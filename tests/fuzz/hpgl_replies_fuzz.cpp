// Whatever a device says, the HP-GL driver ends, and its positions never go backwards.
#include "common/machine/profile.hpp"
#include "host/machines/hpgl/family.hpp"
#include "tests/fuzz/recital.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace plotline;
    static const Machine machine = load_machine("hp7470a");
    test::Recital plotter(data, size);
    plotter.play_to(*machines::hpgl::make_driver(plotter, machine));
    return 0;
}

// Whatever a device says, the step driver ends, and its positions never go backwards.
#include "common/machine/profile.hpp"
#include "host/machines/step/family.hpp"
#include "tests/fuzz/recital.hpp"
#include "tests/fuzz/step_messages.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace plotline;
    static const Machine machine = load_machine("plotline-uno");
    test::Recital plotter(data, size, [](std::string_view& input) {
        return std::optional(test::take_step_frame(input));
    });
    plotter.play_to(*machines::step::make_driver(plotter, machine),
                    polyline({{1, 1}, {30, 20}, {2, 9}}));
    return 0;
}

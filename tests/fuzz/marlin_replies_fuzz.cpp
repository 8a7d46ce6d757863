// Any bytes among Marlin's replies.
#include "common/machine/profile.hpp"
#include "firmware-sim/dialects/marlin/marlin.hpp"
#include "host/drive/marlin/marlin.hpp"
#include "tests/fuzz/gcode_replies.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace plotline;
    static const Machine machine = load_machine("marlin");
    test::plot_through_noise(machine, drive::make_marlin_driver, sim::make_marlin_controller,
                             {reinterpret_cast<const char*>(data), size});
    return 0;
}

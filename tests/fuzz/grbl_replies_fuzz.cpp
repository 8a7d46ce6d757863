// Any bytes among GRBL's replies.
#include "common/machine/profile.hpp"
#include "firmware-sim/dialects/grbl/grbl.hpp"
#include "host/drive/grbl/grbl.hpp"
#include "tests/fuzz/gcode_replies.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace plotline;
    static const Machine machine = load_machine("grbl-z");
    test::plot_through_noise(machine, drive::make_grbl_driver, sim::make_grbl_controller,
                             {reinterpret_cast<const char*>(data), size});
    return 0;
}

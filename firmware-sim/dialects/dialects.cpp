#include "firmware-sim/dialects/dialects.hpp"

#include "firmware-sim/dialects/step/controller.hpp"
#if __has_include("firmware-sim/dialects/ebb/controller.hpp")
#define HAS_EBB
#include "firmware-sim/dialects/ebb/controller.hpp"
#endif
#if __has_include("firmware-sim/dialects/grbl/grbl.hpp")
#define HAS_GCODE
#include "firmware-sim/dialects/grbl/grbl.hpp"
#include "firmware-sim/dialects/marlin/marlin.hpp"
#endif
#if __has_include("firmware-sim/dialects/hpgl/controller.hpp")
#define HAS_HPGL
#include "firmware-sim/dialects/hpgl/controller.hpp"
#endif

namespace plotline::sim {

std::unique_ptr<Controller> make_controller(const Machine& machine, Carriage& carriage) {
    switch (machine.family) {
#ifdef HAS_GCODE
        case Family::grbl: return make_grbl_controller(machine, carriage);
        case Family::marlin: return make_marlin_controller(machine, carriage);
#endif
#ifdef HAS_EBB
        case Family::ebb: return make_ebb_controller(machine, carriage);
#endif
#ifdef HAS_HPGL
        case Family::hpgl: return make_hpgl_controller(machine, carriage);
#endif
        default: return make_step_controller(machine, carriage);
    }
}

}  // namespace plotline::sim

#include "firmware-sim/dialects/dialects.hpp"

#include "firmware-sim/dialects/ebb/controller.hpp"
#include "firmware-sim/dialects/grbl/grbl.hpp"
#include "firmware-sim/dialects/hpgl/controller.hpp"
#include "firmware-sim/dialects/marlin/marlin.hpp"
#include "firmware-sim/dialects/step/controller.hpp"

namespace plotline::sim {

std::unique_ptr<Controller> make_controller(const Machine& machine, Carriage& carriage) {
    switch (machine.family) {
        case Family::grbl: return make_grbl_controller(machine, carriage);
        case Family::marlin: return make_marlin_controller(machine, carriage);
        case Family::ebb: return make_ebb_controller(machine, carriage);
        case Family::hpgl: return make_hpgl_controller(machine, carriage);
        case Family::step: break;
    }
    return make_step_controller(machine, carriage);
}

}  // namespace plotline::sim
